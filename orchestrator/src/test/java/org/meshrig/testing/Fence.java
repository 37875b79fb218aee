package org.meshrig.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.Parser;

/** One fenced block of a page of the docs. */
public record Fence(String language, String text) {
    /** The page is named from the root of the checkout. */
    public static List<Fence> allIn(String page) throws IOException {
        List<Fence> fences = new ArrayList<>();
        Parser.builder()
                .build()
                .parse(Files.readString(SharedData.checkout().resolve(page)))
                .accept(new AbstractVisitor() {
                    @Override
                    public void visit(FencedCodeBlock block) {
                        fences.add(new Fence(block.getInfo(), block.getLiteral()));
                    }
                });
        return fences;
    }

    public static String first(String page, String language) throws IOException {
        return allIn(page).stream()
                .filter(fence -> fence.language.equals(language))
                .findFirst()
                .orElseThrow()
                .text;
    }
}
