package dev.rolandic.report;

/**
 * A published work that the methods text cites.
 *
 * @param key its BibTeX key
 * @param text its line in a list of references, as plain text
 * @param bibtex its BibTeX entry, in ASCII and without a final line break
 */
public record Reference(String key, String text, String bibtex) {}
