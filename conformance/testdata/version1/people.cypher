CREATE (:Person {name: 'Bob'}), (:Person {name: 'Ann', tags: ['b', 'a']})
