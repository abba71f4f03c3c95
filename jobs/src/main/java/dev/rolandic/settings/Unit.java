package dev.rolandic.settings;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of quantity in a study file, each with the spellings of its units and their size in the first. */
public enum Unit {
    HERTZ("Hz", "hz=1 khz=1e3"),
    SECONDS("s", "s=1 sec=1 second=1 seconds=1 ms=1e-3 msec=1e-3 min=60 minutes=60 h=3600"),
    MICROVOLTS("uV", "uv=1 µv=1 μv=1 microvolts=1 mv=1e3 v=1e6 nv=1e-3"),
    MILLIMETRES("mm", "mm=1 cm=10 m=1e3"),
    DECIBELS("dB", "db=1"),
    SHARE("%", "%=0.01"),
    NONE("", "=1");

    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,3})?)\\h*(\\D*)");

    private final String symbol;
    private final String spellings;

    Unit(String symbol, String spellings) {
        this.symbol = symbol;
        this.spellings = spellings;
    }

    /** The value of text such as "250 ms", in this unit. */
    public double parse(String text) {
        Matcher quantity = QUANTITY.matcher(text.replaceAll("^\\h+|\\h+$", "")
                .replace('−', '-')
                .replace('–', '-')
                .toLowerCase(Locale.ROOT));
        if (!quantity.matches()) {
            throw new InputException("\"" + text + "\" is not a number" + (this == NONE ? "" : " with a unit")
                    + ". Write it like " + ("2.5 " + symbol).strip() + ", with a decimal point");
        }
        for (String spelling : spellings.split(" ", -1)) {
            String[] nameAndSize = spelling.split("=", -1);
            if (nameAndSize[0].equals(quantity.group(2))) {
                // In decimal, so that 300 ms and 0.3 s are the very same setting.
                double value = new BigDecimal(quantity.group(1))
                        .multiply(new BigDecimal(nameAndSize[1]))
                        .doubleValue();
                if (!Double.isFinite(value)) {
                    throw new InputException("\"" + text + "\" is too large. Write a smaller number");
                }
                return value;
            }
        }
        String fault =
                quantity.group(2).isEmpty() ? "has no unit" : this == NONE ? "takes no unit" : "has the wrong unit";
        String example = this == SHARE && quantity.group(2).isEmpty()
                ? "a percentage, such as 30%"
                : (quantity.group(1) + " " + symbol).strip();
        throw new InputException("\"" + text + "\" " + fault + ". Write " + example);
    }

    String show(double value) {
        return this == SHARE ? Text.percent(value) : (Text.number(value) + " " + symbol).strip();
    }
}
