package org.meshrig.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills the page's template with its style, its scripts and one report's data. */
final class Page {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS =
            List.of("dom", "table", "chart", "clip", "layout", "map", "timeline", "route", "player", "figures", "main");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    /** The slots are filled in one pass, so text that looks like a slot stays text. */
    static String html(String title, String headline, JsonNode data) {
        Map<String, String> slots = Map.of(
                "title", Markup.escaped(title),
                "headline", Markup.escaped(headline),
                "style", resource("report.css"),
                "library", "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js"),
                "data", data.toString().replace("<", "\\u003c"),
                "scripts", SCRIPTS.stream().map(name -> resource(name + ".js")).collect(Collectors.joining("\n")));
        String template = resource("report.html");
        StringBuilder page = new StringBuilder();
        int copied = 0;
        for (Matcher slot = SLOT.matcher(template); slot.find(); copied = slot.end()) {
            page.append(template, copied, slot.start()).append(slots.get(slot.group(1)));
        }
        return page.append(template, copied, template.length()).toString();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
