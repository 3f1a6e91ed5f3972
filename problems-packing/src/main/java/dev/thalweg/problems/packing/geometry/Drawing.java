package dev.thalweg.problems.packing.geometry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A packing drawn to scale as SVG, with y upwards. The circles keep the user's coordinates. */
public final class Drawing {
    private static final double SIZE = 760;
    private static final double MARGIN = 20;
    private static final double CAPTION = 30;

    /** Wide enough for the caption, however narrow the container. */
    private static final double LEAST_WIDTH = 640;

    private static final int MOST_WITH_CONTACTS = 2000;

    /** Circles within this share of the radius are drawn as touching. */
    private static final double TOUCHING = 1e-7;

    private final Shape container;
    private final double radius;
    private final double gap;
    private final double[] centers;
    private final boolean jammed;

    /** A power of ten that brings extreme lengths into the range of a browser's single precision; mostly 1. */
    private final double unit;

    /**
     * Prepares a drawing of centres whose origin is a box's corner or a disc's centre.
     *
     * @param jammed whether the contacts fix the radius, and so are worth showing
     */
    public Drawing(Shape container, double radius, double gap, double[] centers, boolean jammed) {
        this.container = container;
        this.radius = radius;
        this.gap = gap;
        this.centers = centers.clone();
        this.jammed = jammed && centers.length <= 2 * MOST_WITH_CONTACTS;
        unit = extent() < 0.1 || extent() > 1e6 ? Math.pow(10, Math.floor(Math.log10(extent())) - 2) : 1;
    }

    /** Writes a number with at most this many significant digits, the same in every locale. */
    public static String number(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e15 && Math.abs(value) > 1e-7 ? rounded.toPlainString() : rounded.toString();
    }

    /** Names a container and its size. */
    public static String describe(Shape container) {
        return container instanceof Shape.Disc disc
                ? "a circle of radius " + number(disc.radius(), 17)
                : "a " + number(2 * container.halfWidth(), 17) + " x " + number(2 * container.halfHeight(), 17)
                        + " box";
    }

    /** Returns the whole document. */
    public String svg() {
        double scale = SIZE / extent();
        double width = Math.max(LEAST_WIDTH, Math.ceil(2 * container.halfWidth() * scale + 2 * MARGIN));
        double height = Math.ceil(2 * container.halfHeight() * scale + 2 * MARGIN + CAPTION);
        double originX = width / 2 - middle(container.halfWidth()) * scale;
        double originY = MARGIN + (container.halfHeight() + middle(container.halfHeight())) * scale;
        double line = Math.min(1 / scale, radius / 8);
        StringBuilder out = new StringBuilder();
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" ");
        out.append(fill("width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\">\n", width, height, width, height));
        out.append("<title>").append(caption()).append("</title>\n");
        out.append(fill("<rect width=\"%s\" height=\"%s\" fill=\"#fff\"/>\n", width, height));
        out.append(fill(
                "<g transform=\"translate(%s %s) scale(%s %s)\">\n", originX, originY, scale * unit, -scale * unit));
        out.append(outline())
                .append(lengths(" fill=\"#f6f4ee\" stroke=\"#22303c\" stroke-width=\"%s\"/>\n", 1.5 / scale));
        circles(out, line);
        out.append(fill("</g>\n<text x=\"%s\" y=\"%s\" ", width / 2, height - MARGIN + 2));
        out.append("text-anchor=\"middle\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#22303c\">");
        return out.append(caption()).append("</text>\n</svg>\n").toString();
    }

    private String caption() {
        int count = centers.length / 2;
        return count + (count == 1 ? " circle" : " circles") + " of radius " + number(radius, 10) + " in "
                + describe(container) + (gap > 0 && count > 1 ? ", " + number(gap, 10) + " apart" : "");
    }

    private String outline() {
        double r = container.halfWidth();
        return container instanceof Shape.Disc
                ? lengths("<ellipse rx=\"%s\" ry=\"%s\"", r, r)
                : lengths("<rect width=\"%s\" height=\"%s\"", 2 * r, 2 * container.halfHeight());
    }

    /** In a jammed packing, lines join the circles that touch, and those that touch none are yellow. */
    private void circles(StringBuilder out, double line) {
        StringBuilder path = new StringBuilder();
        boolean[] touches = jammed ? contacts(path) : new boolean[0];
        out.append(
                lengths("<g fill=\"#4f9fc9\" fill-opacity=\"0.75\" stroke=\"#1d5575\" stroke-width=\"%s\">\n", line));
        for (int i = 0; i < centers.length; i += 2) {
            out.append(lengths("<circle cx=\"%s\" cy=\"%s\" r=\"%s\"", centers[i], centers[i + 1], radius));
            out.append(path.length() > 0 && !touches[i / 2] ? " fill=\"#f2c879\"/>\n" : "/>\n");
        }
        out.append("</g>\n");
        if (path.length() > 0) {
            out.append("<path fill=\"none\" stroke=\"#fff\" stroke-linecap=\"round\" ");
            out.append(lengths("stroke-width=\"%s\" d=\"", 1.5 * line))
                    .append(path)
                    .append("\"/>\n");
        }
    }

    private boolean[] contacts(StringBuilder path) {
        boolean[] touches = new boolean[centers.length / 2];
        double reach = 2 * radius + gap + TOUCHING * radius;
        for (int i = 0; i < centers.length; i += 2) {
            for (int j = i + 2; j < centers.length; j += 2) {
                double dx = centers[i] - centers[j];
                double dy = centers[i + 1] - centers[j + 1];
                if (dx * dx + dy * dy < reach * reach) {
                    touches[i / 2] = true;
                    touches[j / 2] = true;
                    path.append(lengths("M%s %sL%s %s", centers[i], centers[i + 1], centers[j], centers[j + 1]));
                }
            }
        }
        return touches;
    }

    private double extent() {
        return 2 * Math.max(container.halfWidth(), container.halfHeight());
    }

    /** The coordinate of the container's middle. */
    private double middle(double half) {
        return container instanceof Shape.Disc ? 0 : half;
    }

    private String lengths(String template, double... values) {
        return fill(template, Arrays.stream(values).map(value -> value / unit).toArray());
    }

    private static String fill(String template, double... values) {
        return template.formatted(
                Arrays.stream(values).mapToObj(value -> number(value, 9)).toArray());
    }
}
