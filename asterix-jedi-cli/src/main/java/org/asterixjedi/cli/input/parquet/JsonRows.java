package org.asterixjedi.cli.input.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** Writes a row as JSON while the library goes through its values. That makes no call for a null. */
final class JsonRows extends RecordMaterializer<byte[]> {
    private static final byte[] NOTHING = {};
    private static final byte[] NULL = "null".getBytes(UTF_8);

    /** Parquet has two groups for a list or a map: the outer one, and one that is repeated for each item or entry. */
    private enum Role {
        OBJECT,
        LIST,
        MAP,
        ITEM,
        ENTRY
    }

    private final Group root;

    private byte[] text = new byte[1 << 10];
    private int length;

    JsonRows(Field schema, UnaryOperator<String> topDates) {

        root = new Group(schema, Role.OBJECT, topDates, () -> length = 0);
    }

    @Override
    public byte[] getCurrentRecord() {
        return Arrays.copyOf(text, length);
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    private void write(byte[] bytes) {
        reserve(bytes.length);
        System.arraycopy(bytes, 0, text, length, bytes.length);
        length += bytes.length;
    }

    private void write(char mark) {
        reserve(1);
        text[length++] = (byte) mark;
    }

    private void reserve(int more) {
        if (more > text.length - length) {
            if (more > (1 << 28) - length) {
                throw new UserError("a row is past the limit of 256 MB");
            }
            text = Arrays.copyOf(text, 2 * (length + more));
        }
    }

    private void separate() {
        if (text[length - 1] != '{' && text[length - 1] != '[') {
            write(',');
        }
    }

    private final class Group extends GroupConverter {
        private final Role role;
        private final Runnable before;
        private final List<Converter> children = new ArrayList<>();
        /** The child that was written last. Of an object, only one that is repeated, and so has an open array. */
        private int open;

        private int start;

        Group(Field field, Role role, UnaryOperator<String> dates, Runnable before) {
            this.role = role;
            this.before = before;
            for (Field child : field.children()) {
                int index = children.size();
                byte[] name =
                        role == Role.OBJECT ? Bytes.concat(Scalars.string(child.name()), new byte[] {':'}) : NOTHING;
                boolean isRepeated = child.isRepeated();
                Runnable begin = () -> begin(index, name, isRepeated);
                children.add(
                        child.children().isEmpty()
                                ? new Leaf(new Scalars(child, isRepeated ? iso -> iso : dates), begin)
                                : new Group(child, roleOf(child, field), iso -> iso, begin));
            }
        }

        /** By "Backward-compatibility rules" in Parquet's LogicalTypes.md. A map without values is a list of its keys. */
        private Role roleOf(Field child, Field parent) {
            String meaning = child.meaning();
            if (meaning.equals("VARIANT")) {
                throw new UserError("the column " + child.name()
                        + " is a VARIANT, which is not read; cast it to a struct or to text");
            }
            Field first = child.children().get(0);
            if (role == Role.MAP) {
                return Role.ENTRY;
            }
            if (role == Role.LIST
                    && child.children().size() == 1
                    && !first.isRepeated()
                    && !child.name().equals("array")
                    && !child.name().equals(parent.name() + "_tuple")) {
                return Role.ITEM;
            }
            if (meaning.startsWith("MAP") && first.children().size() == 2) {
                return Role.MAP;
            }
            return meaning.equals("LIST") || meaning.startsWith("MAP") ? Role.LIST : Role.OBJECT;
        }

        private void begin(int child, byte[] name, boolean isRepeated) {
            if (role == Role.OBJECT) {
                if (open >= 0 && open != child) {
                    write(']');
                }
                separate();
                if (open != child) {
                    write(name);
                    if (isRepeated) {
                        write('[');
                    }
                }
                open = isRepeated ? child : -1;
            } else if (role == Role.ENTRY && child == 1) {
                // A key of JSON is a string, whatever the map's keys are.
                byte[] key = Arrays.copyOfRange(text, start, length);
                length = start;
                separate();
                write(key[0] == '"' ? key : Scalars.string(new String(key, UTF_8)));
                write(':');
                open = child;
            } else if (role == Role.LIST) {
                separate();
            }
        }

        @Override
        public Converter getConverter(int index) {
            return children.get(index);
        }

        @Override
        public void start() {
            before.run();
            open = -1;
            start = length;
            if (role != Role.ITEM && role != Role.ENTRY) {
                write(role == Role.LIST ? '[' : '{');
            }
        }

        @Override
        public void end() {
            switch (role) {
                case ITEM -> write(length == start ? NULL : NOTHING);
                case ENTRY -> length = open < 0 ? start : length;
                case LIST -> write(']');
                case MAP, OBJECT -> {
                    if (open >= 0) {
                        write(']');
                    }
                    write('}');
                }
            }
        }
    }

    private final class Leaf extends PrimitiveConverter {
        private final Scalars scalars;
        private final Runnable before;
        private @Nullable Dictionary dictionary;
        private byte[][] entries = {};

        Leaf(Scalars scalars, Runnable before) {
            this.scalars = scalars;
            this.before = before;
        }

        private void add(byte[] json) {
            before.run();
            write(json);
        }

        @Override
        public boolean hasDictionarySupport() {
            return true;
        }

        @Override
        public void setDictionary(Dictionary next) {
            dictionary = next;
            entries = new byte[next.getMaxId() + 1][];
        }

        @Override
        public void addValueFromDictionary(int id) {
            if (entries[id] == null) {
                entries[id] = scalars.of(Objects.requireNonNull(dictionary), id);
            }
            add(entries[id]);
        }

        @Override
        public void addBinary(Binary value) {
            add(scalars.of(value));
        }

        @Override
        public void addBoolean(boolean value) {
            add(Boolean.toString(value).getBytes(UTF_8));
        }

        @Override
        public void addDouble(double value) {
            add(Scalars.of(value));
        }

        @Override
        public void addFloat(float value) {
            add(Scalars.of(value));
        }

        @Override
        public void addInt(int value) {
            add(scalars.of((long) value));
        }

        @Override
        public void addLong(long value) {
            add(scalars.of(value));
        }
    }
}
