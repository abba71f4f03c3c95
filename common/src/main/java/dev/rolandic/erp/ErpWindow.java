package dev.rolandic.erp;

import dev.rolandic.Range;
import java.io.Serializable;

/** The times in which an ERP component is measured, and its polarity. */
public record ErpWindow(Range seconds, Polarity polarity) implements Serializable {
    /** Without a stated polarity a component has a mean amplitude, but no peak and no area. */
    public enum Polarity {
        POSITIVE,
        NEGATIVE,
        UNSTATED
    }
}
