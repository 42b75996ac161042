package org.asterixjedi.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Two shops' listings, generated from a seed as a labelled collection. Words follow Zipf's law, as real ones do. Seven in
 * ten of the right rows describe a left one under other keys, with words lost, added and mistyped.
 */
final class Listings {
    private static final int WORDS = 200_000;
    private static final int BRANDS = 3_000;
    private static final double MATCHED = 0.7;
    private static final String CONSONANTS = "bcdfghjklmnprstvwz";
    private static final String VOWELS = "aeiou";

    private final Random random = new Random(2022);

    private record Product(List<String> name, String brand, int price) {}

    private Listings() {}

    /** Writes NAME.left.jsonl.gz, NAME.right.jsonl.gz and NAME.truth.tsv.gz. */
    static void write(Path name, int rows) throws IOException {
        Listings listings = new Listings();
        List<Product> products = Stream.generate(listings::product).limit(rows).toList();
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        Collections.shuffle(order, listings.random);
        try (Writer left = open(name + ".left.jsonl.gz");
                Writer right = open(name + ".right.jsonl.gz");
                Writer truth = open(name + ".truth.tsv.gz")) {
            for (int row = 0; row < rows; row++) {
                Product product = products.get(row);
                left.write("{\"name\":\"%s\",\"brand\":\"%s\",\"price\":\"%s\"}\n"
                        .formatted(String.join(" ", product.name), product.brand, product.price));
                boolean matched = listings.random.nextDouble() < MATCHED;
                right.write(listings.retold(matched ? products.get(order.get(row)) : listings.product()));
                truth.write(matched ? (order.get(row) + 1) + "\t" + (row + 1) + "\n" : "");
            }
        }
    }

    private static Writer open(String file) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(Path.of(file))), StandardCharsets.UTF_8));
    }

    private Product product() {
        List<String> name =
                Stream.generate(() -> word(WORDS)).limit(5 + random.nextInt(7)).toList();
        return new Product(name, word(BRANDS) + "x", 5 + random.nextInt(995));
    }

    private String retold(Product product) {
        StringJoiner title = new StringJoiner(" ").add(product.brand.toUpperCase(Locale.ROOT));
        for (String word : product.name) {
            switch (random.nextInt(15)) {
                case 0 -> title.add(word.substring(1));
                case 1 -> title.add(word).add(word(WORDS));
                case 2 -> {}
                default -> title.add(word);
            }
        }
        return "{\"title\":\"%s\",\"cost\":\"%s\"}\n".formatted(title, product.price + random.nextInt(2));
    }

    /** The word of rank r comes up about 1/r times as often as the first, and the common ones are short. */
    private String word(int vocabulary) {
        StringBuilder word = new StringBuilder();
        int syllables = CONSONANTS.length() * VOWELS.length();
        for (int rest = (int) Math.pow(vocabulary, random.nextDouble()); rest > 0; rest /= syllables) {
            word.append(CONSONANTS.charAt(rest % CONSONANTS.length()))
                    .append(VOWELS.charAt(rest % syllables / CONSONANTS.length()));
        }
        return word.toString();
    }
}
