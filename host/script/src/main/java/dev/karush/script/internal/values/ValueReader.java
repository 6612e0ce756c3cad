package dev.karush.script.internal.values;

import dev.karush.api.Matrix;
import dev.karush.api.Spelling;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.guest.GuestNumbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Reads a script's numbers, arrays and records. Each method names what it reads, for the message of a {@link BadValue}. */
public final class ValueReader {
    private static final Set<String> SPARSE_FIELDS = Set.of("i", "j", "v", "m", "n");
    private static final int SHOWN_CHARACTERS = 40;

    /** Keeps a huge range, or an array that is all holes, from taking the heap. */
    private static final long MOST_ENTRIES = 100_000_000;

    private final Guest guest;
    private final boolean takesBooleans;

    public ValueReader(Guest guest) {
        this(guest, false);
    }

    private ValueReader(Guest guest, boolean takesBooleans) {
        this.guest = guest;
        this.takesBooleans = takesBooleans;
    }

    /** A reader that takes true and false as 1 and 0, as sparsity patterns are often written. */
    public ValueReader withBooleans() {
        return new ValueReader(guest, true);
    }

    /** Null, undefined, None or an empty array. */
    public static boolean isAbsent(@Nullable Value value) {
        return value == null || value.isNull() || (isArray(value) && value.getArraySize() == 0);
    }

    public static boolean isArray(Value value) {
        return value.hasArrayElements() && !value.isString();
    }

    /** Generators become arrays, and tracing numbers and fractions become numbers. */
    public Value simplify(Value value) {
        boolean simple =
                value.isNumber() || value.isNull() || value.isBoolean() || value.isString() || value.hasArrayElements();
        return simple ? value : guest.plain(value);
    }

    public double number(Value raw, String what) {
        if (takesBooleans && raw.isBoolean()) {
            return raw.asBoolean() ? 1 : 0;
        }
        Value value = simplify(raw);
        if (!GuestNumbers.isNumber(value)) {
            throw wrongType(what, "a number", value);
        }
        return GuestNumbers.toDouble(value);
    }

    /** A number, or an array that holds just one. */
    public double scalar(Value raw, String what) {
        Value value = simplify(raw);
        return isArray(value) && value.getArraySize() == 1
                ? number(value.getArrayElement(0), what)
                : number(value, what);
    }

    public int count(Value value, String what) {
        return index(scalar(value, what), what);
    }

    public int[] indices(Value value, String what) {
        double[] numbers = vector(value, what);
        int[] indices = new int[numbers.length];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = isIndex(numbers[k]) ? (int) numbers[k] : index(numbers[k], what + "[" + k + "]");
        }
        return indices;
    }

    public String text(Value value, String what) {
        if (!value.isString()) {
            throw wrongType(what, "text", value);
        }
        return value.asString();
    }

    public Value function(Value value, String what) {
        if (!value.canExecute()) {
            throw new BadValue(what + " must be a function, not " + describe(value)
                    + ". Pass the function itself, without calling it.");
        }
        return value;
    }

    /** A number, an array or a matrix column by column; nothing gives no entries. */
    public double[] vector(@Nullable Value value, String what) {
        return value == null || value.isNull()
                ? new double[0]
                : numbers(value, what).entries();
    }

    /** A number, an array or a matrix, with its shape. */
    public Shaped numbers(Value raw, String what) {
        return numbers(raw, what, null);
    }

    /** As {@link #numbers(Value, String)}, with a number to stand in for null entries. */
    public Shaped numbers(Value raw, String what, @Nullable Double missing) {
        Value value = simplify(raw);
        if (GuestNumbers.isNumber(value)) {
            return new Shaped(new Shape.Scalar(), new double[] {GuestNumbers.toDouble(value)});
        }
        if (!isArray(value)) {
            throw wrongType(what, "a number or an array of numbers", value);
        }
        if (!hasRows(value)) {
            double[] entries = flat(value, what, missing);
            return new Shaped(new Shape.Vector(entries.length), entries);
        }
        double[][] rows = rectangle(value, what, missing);
        double[] entries = new double[rows.length * rows[0].length];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = rows[k % rows.length][k / rows.length];
        }
        return new Shaped(new Shape.Grid(rows.length, rows[0].length), entries);
    }

    /** An array of rows. A number or a flat array is one row. */
    public double[][] rows(Value raw, String what) {
        Value value = simplify(raw);
        return isArray(value) && hasRows(value) ? rectangle(value, what, null) : new double[][] {vector(value, what)};
    }

    /** Rows, one flat row, or the result of {@code sparse}. */
    public Matrix matrix(Value raw, String what) {
        Value value = simplify(raw);
        Map<String, Value> fields = fields(value);
        if (fields != null && isSparse(fields)) {
            Value[] parts = {field(fields, "i"), field(fields, "j"), field(fields, "v")};
            return Matrix.sparse(
                    indices(parts[0], what + ".i"),
                    indices(parts[1], what + ".j"),
                    vector(parts[2], what + ".v"),
                    count(field(fields, "m"), what + ".m"),
                    count(field(fields, "n"), what + ".n"));
        }
        if (!isArray(value) && !GuestNumbers.isNumber(value)) {
            throw wrongType(what, "a matrix: an array of rows, or the result of sparse", value);
        }
        return Matrix.of(rows(value, what));
    }

    /** A matrix in which a flat array is a column, unless it must be a row to fit this many rows. */
    public Matrix matrix(Value raw, String what, int expectedRows) {
        Value value = simplify(raw);
        Matrix matrix = matrix(value, what);
        boolean column = isArray(value) && !hasRows(value) && matrix.columns() == expectedRows;
        return column ? matrix.transpose() : matrix;
    }

    public static boolean isSparse(Map<String, Value> fields) {
        return fields.keySet().equals(SPARSE_FIELDS);
    }

    /** The entries of an object, dict or map in their order, or null for a value of any other kind. */
    public @Nullable Map<String, Value> fields(Value raw) {
        Value value = raw.hasHashEntries() ? raw : simplify(raw);
        Map<String, Value> fields = new LinkedHashMap<>();
        if (value.hasHashEntries()) {
            for (Value entries = value.getHashEntriesIterator(); entries.hasIteratorNextElement(); ) {
                Value entry = entries.getIteratorNextElement();
                fields.put(text(entry.getArrayElement(0), "A name"), entry.getArrayElement(1));
            }
            return fields;
        }
        if (!guest.binding().objectsAreRecords()
                || !value.hasMembers()
                || value.hasArrayElements()
                || value.canExecute()
                || isPromise(value)) {
            return null;
        }
        for (String name : value.getMemberKeys()) {
            fields.put(name, value.getMember(name));
        }
        return fields;
    }

    /** Refuses a field that would otherwise be dropped in silence. */
    public static void requireKnown(Collection<String> names, Collection<String> known, String what) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw unknownField(name, known, what);
            }
        }
    }

    public static BadValue unknownField(String name, Collection<String> known, String what) {
        return new BadValue(what + " has no field '" + name + "'." + Spelling.suggestion(name, known)
                + " Its fields are " + String.join(", ", known) + ".");
    }

    public static List<Value> items(Value array) {
        List<Value> items = new ArrayList<>();
        for (int k = 0, size = sizeOf(array, "An array"); k < size; k++) {
            items.add(array.getArrayElement(k));
        }
        return items;
    }

    public BadValue wrongType(String what, String expected, Value value) {
        String remedy = value.isBoolean() ? " Write a constraint a <= b as the number a - b." : "";
        boolean complex = typeOf(value).equals("complex");
        return new BadValue(what + " must be " + expected + ", not " + describe(value) + "." + remedy, complex);
    }

    public String describe(Value value) {
        if (value.isString()) {
            String text = value.asString();
            return "the text '"
                    + (text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text) + "'";
        }
        if (value.isNull() || value.isBoolean()) {
            return value.toString();
        }
        if (value.isNumber()) {
            return "the number " + value;
        }
        if (value.hasArrayElements()) {
            return "an array of " + value.getArraySize() + (value.getArraySize() == 1 ? " entry" : " entries");
        }
        return value.canExecute() ? "a function" : "a value of type " + typeOf(value);
    }

    private static String typeOf(Value value) {
        Value type = value.getMetaObject();
        return type == null ? "unknown" : type.getMetaSimpleName();
    }

    private static boolean isPromise(Value value) {
        return value.canInvokeMember("then");
    }

    private boolean hasRows(Value array) {
        if (array.getArraySize() == 0) {
            return false;
        }
        Value first = array.getArrayElement(0);
        return !first.isNumber() && (isArray(first) || (first.hasIterator() && !first.isString()));
    }

    private double[][] rectangle(Value array, String what, @Nullable Double missing) {
        double[][] rows = new double[sizeOf(array, what)][];
        for (int i = 0; i < rows.length; i++) {
            Value row = simplify(array.getArrayElement(i));
            if (!isArray(row)) {
                throw wrongType(what + "[" + i + "]", "a row, as " + what + "[0] is", row);
            }
            rows[i] = flat(row, what + "[" + i + "]", missing);
            if (rows[i].length != rows[0].length) {
                throw new BadValue(what + "[" + i + "] has " + rows[i].length + " entries and " + what + "[0] has "
                        + rows[0].length + ". Give every row the same length.");
            }
        }
        return rows;
    }

    private double[] flat(Value array, String what, @Nullable Double missing) {
        int size = sizeOf(array, what);
        double[] entries = GuestNumbers.inBulk(array);
        if (entries != null && !mayHoldBooleans(array, entries)) {
            return entries;
        }
        entries = new double[size];
        for (int k = 0; k < size; k++) {
            Value entry = array.getArrayElement(k);
            entries[k] = missing != null && entry.isNull() ? missing : number(entry, what + "[" + k + "]");
        }
        return entries;
    }

    /** Python's booleans pass a bulk copy as 0 and 1. Looking at the first of those catches a list of tests. */
    private boolean mayHoldBooleans(Value array, double[] entries) {
        if (guest.binding().booleansCopyAsNumbers()) {
            for (int k = 0; k < entries.length; k++) {
                if (entries[k] == 0 || entries[k] == 1) {
                    return array.getArrayElement(k).isBoolean();
                }
            }
        }
        return false;
    }

    private static int sizeOf(Value array, String what) {
        long size = array.getArraySize();
        if (size > MOST_ENTRIES) {
            throw new BadValue(what + " has " + size + " entries, more than the limit of " + MOST_ENTRIES + ".");
        }
        return (int) size;
    }

    private static Value field(Map<String, Value> fields, String name) {
        return Objects.requireNonNull(fields.get(name));
    }

    private static boolean isIndex(double number) {
        return number >= 0 && number == (int) number;
    }

    private static int index(double number, String what) {
        if (!isIndex(number)) {
            throw new BadValue(
                    what + " must be a whole number from 0 to " + Integer.MAX_VALUE + ", not " + number + ".");
        }
        return (int) number;
    }
}
