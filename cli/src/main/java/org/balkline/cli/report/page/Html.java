package org.balkline.cli.report.page;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;

/** Builds the body of a page. Tags come from the callers' constants, and everything else is escaped. */
public final class Html {
    /** By default Gson escapes {@code <}, so no label can end the script element that holds it. */
    private static final Gson JSON = new Gson();

    private final StringBuilder page = new StringBuilder();

    /** Appends markup of our own. */
    public Html markup(String trusted) {
        page.append(trusted);
        return this;
    }

    /** Appends text inside an element, whose opening tag may have attributes, as in {@code p class=about}. */
    public Html text(String tag, String text) {
        return markup("<" + tag + ">").text(text).markup("</" + tag.split(" ", 2)[0] + ">");
    }

    public Html text(String text) {
        return markup(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    /** Appends headline figures, each under its name. */
    public Html tiles(Map<String, String> figures) {
        markup("<dl class=\"tiles\">");
        figures.forEach((name, value) ->
                markup("<div>").text("dt", name).text("dd", value).markup("</div>"));
        return markup("</dl>");
    }

    /** Appends reasons to doubt the page's results. */
    public Html warnings(List<String> warnings) {
        warnings.forEach(warning -> markup("<p class=\"warning\" role=\"note\"><b>Warning:</b> ")
                .text(warning)
                .markup("</p>"));
        return this;
    }

    /** Appends figures for {@code report.js} to draw here. */
    public Html figures(Figure.Group group) {
        return group.figures().isEmpty()
                ? this
                : markup("\n<script type=\"application/json\" class=\"group\">" + JSON.toJson(group) + "</script>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
