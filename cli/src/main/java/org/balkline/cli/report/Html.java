package org.balkline.cli.report;

import com.google.gson.Gson;

/** Builds a page. Tags come from this package's constants, and everything else is escaped. */
final class Html {
    /** By default Gson escapes {@code <}, so no label can end the script element that holds it. */
    private static final Gson JSON = new Gson();

    private final StringBuilder page = new StringBuilder();

    /** Appends markup of our own. */
    Html markup(String trusted) {
        page.append(trusted);
        return this;
    }

    /** Appends text inside an element, whose opening tag may have attributes, as in {@code p class=about}. */
    Html text(String tag, String text) {
        return markup("<" + tag + ">").text(text).markup("</" + tag.split(" ", 2)[0] + ">");
    }

    Html text(String text) {
        return markup(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    /** Appends figures for {@code report.js} to draw here. */
    Html figures(Figure.Group group) {
        return group.figures().isEmpty()
                ? this
                : markup("\n<script type=\"application/json\" class=\"group\">" + JSON.toJson(group) + "</script>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
