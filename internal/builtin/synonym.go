package builtin

// Synonyms gives the name in Neo4j 5 of each function that Cypher 25 gave a second one.
var Synonyms = map[string]string{
	"ceiling": "ceil", "ln": "log", "path_length": "length", "duration_between": "duration.between",
	"local_datetime": "localdatetime", "local_time": "localtime", "zoned_datetime": "datetime", "zoned_time": "time",
	"collect_list": "collect", "stdev_pop": "stDevP", "stdev_samp": "stDev",
	"percentile_cont": "percentileCont", "percentile_disc": "percentileDisc",
}
