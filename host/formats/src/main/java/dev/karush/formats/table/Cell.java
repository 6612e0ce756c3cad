package dev.karush.formats.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of a cell can be, before it is known which decimal mark its file uses. */
enum Cell {
    MISSING,
    /** What a spreadsheet shows for a formula without a value. */
    FORMULA_ERROR,
    TEXT,
    /** A number with neither point nor comma. */
    PLAIN,
    /** 1.5 */
    POINT,
    /** 1,5 */
    COMMA,
    /** 1,234.5 or 1,234,567 */
    GROUPED_POINT,
    /** 1.234,5 or 1.234.567 */
    GROUPED_COMMA,
    /** 1.234, which is a thousand times larger where commas are decimal. */
    DOUBTFUL_POINT,
    /** 1,234 */
    DOUBTFUL_COMMA;

    private static final Set<String> MISSING_WORDS =
            Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "\u2013", "\u2014", "?", ".");
    private static final Pattern FORMULA = Pattern.compile("#[A-Z/0]+[!?]|#NV|Err:\\d+");
    private static final Pattern INFINITY = Pattern.compile("[+-]?(inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d+)?");
    private static final Pattern BLANK_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\u2019\u00A0\u2009\u202F]\\d{3})++([.,]\\d+)?");

    boolean isNumber() {
        return this != MISSING && this != FORMULA_ERROR && this != TEXT;
    }

    static Cell of(String cell) {
        Cell simple = simple(cell);
        if (simple != TEXT) {
            return simple;
        }
        if (MISSING_WORDS.contains(cell.toLowerCase(Locale.ROOT))) {
            return MISSING;
        }
        if (FORMULA.matcher(cell).matches()) {
            return FORMULA_ERROR;
        }
        String text = inAscii(cell);
        if (INFINITY.matcher(text).matches()) {
            return PLAIN;
        }
        if (BLANK_GROUPS.matcher(text).matches()) {
            return text.contains(".") ? POINT : text.contains(",") ? COMMA : PLAIN;
        }
        simple = simple(text);
        if (simple != TEXT) {
            return simple;
        }
        return COMMA_GROUPS.matcher(text).matches()
                ? GROUPED_POINT
                : POINT_GROUPS.matcher(text).matches() ? GROUPED_COMMA : TEXT;
    }

    /** The value of a cell that is a number under this decimal mark. */
    static double value(String cell, char decimalMark) {
        var digits = new StringBuilder(cell.length());
        for (char c : inAscii(cell).toCharArray()) {
            if (c == 'i' || c == 'I' || c == '\u221E') {
                return digits.indexOf("-") == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            if (isDigit(c) || c == '-') {
                digits.append(c);
            } else if (c == decimalMark || isExponent(c)) {
                digits.append(c == decimalMark ? '.' : 'e');
            }
        }
        return Double.parseDouble(digits.toString());
    }

    /** Classifies a sign, digits with at most one mark, and an exponent, which Fortran writes with D. */
    private static Cell simple(String text) {
        int first = afterSign(text, 0);
        int markAt = afterDigits(text, first);
        char mark = markAt < text.length() ? text.charAt(markAt) : 0;
        boolean marked = mark == '.' || mark == ',';
        int end = marked ? afterDigits(text, markAt + 1) : markAt;
        int decimals = marked ? end - markAt - 1 : 0;
        if (markAt - first + decimals == 0 || (mark == ',' && (decimals == 0 || markAt == first))) {
            return TEXT;
        }
        if (end < text.length()) {
            int power = afterSign(text, end + 1);
            if (!isExponent(text.charAt(end)) || power == text.length() || afterDigits(text, power) < text.length()) {
                return TEXT;
            }
        } else if (decimals == 3 && markAt > first && markAt - first <= 3 && text.charAt(first) != '0') {
            return mark == '.' ? DOUBTFUL_POINT : DOUBTFUL_COMMA;
        }
        return !marked ? PLAIN : mark == '.' ? POINT : COMMA;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isExponent(char c) {
        return c == 'e' || c == 'E' || c == 'd' || c == 'D';
    }

    /** Replaces the typographer's minus and the full-width forms of East Asian keyboards. */
    private static String inAscii(String cell) {
        char[] letters = cell.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            char c = letters[i];
            letters[i] = c == '\u2212' ? '-' : c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - '\uFF01' + '!') : c;
        }
        return new String(letters);
    }
}
