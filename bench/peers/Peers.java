import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.function.Supplier;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.parser.CypherParser;

/** Times one task of Cypher-DSL. See peer.go for what it reads and writes. */
public class Peers {
    public static void main(String[] args) throws Exception {
        List<Supplier<Object>> work = new ArrayList<>();
        List<Integer> refused = new ArrayList<>();
        if (args[0].equals("build")) {
            work.add(Peers::build);
        } else {
            String[] texts = Files.readString(Path.of(args[1])).split("\0");
            for (int i = 0; i < texts.length; i++) {
                String text = texts[i];
                try {
                    CypherParser.parse(text);
                    work.add(() -> CypherParser.parse(text));
                } catch (RuntimeException e) {
                    refused.add(i);
                }
            }
        }
        System.out.println(refused);
        for (Scanner orders = new Scanner(System.in); orders.hasNextLine(); ) {
            System.out.println(round(work, Long.parseLong(orders.nextLine())));
        }
    }

    static Object build() {
        var p = Cypher.node("Person").named("p");
        var age = p.property("age");
        return Cypher.match(p).where(age.gte(Cypher.anonParameter(18)))
            .returning(p).orderBy(age.descending()).limit(Cypher.anonParameter(10))
            .build().getCypher();
    }

    static double round(List<Supplier<Object>> work, long milliseconds) {
        long start = System.nanoTime();
        long count = 0;
        do {
            for (int n = 0; n < 100; n += work.size()) {
                for (Supplier<Object> run : work) {
                    if (run.get() != null) {
                        count++;
                    }
                }
            }
        } while (System.nanoTime() - start < milliseconds * 1_000_000);
        return (double) (System.nanoTime() - start) / count;
    }
}
