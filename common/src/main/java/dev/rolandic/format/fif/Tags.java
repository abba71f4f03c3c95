package dev.rolandic.format.fif;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tags of one FIF file, each with the block that it lies in. A tag's content is read on demand. */
final class Tags {
    static final int DATA_BUFFER = 300;

    private static final int BLOCK_START = 104;
    private static final int BLOCK_END = 105;
    private static final int HEAD_BYTES = 16;
    private static final int MOST_TAGS = 1_000_000;

    /** A block of some kind. Its position tells it from others of that kind. */
    record Block(int kind, long position) {}

    /** The position is that of its content. */
    record Tag(Block block, int kind, int type, long position, int bytes) {}

    final String path;
    final ByteSource source;
    final List<Tag> all = new ArrayList<>();
    private final Set<Integer> blockKinds = new HashSet<>();
    private final Deque<Block> open = new ArrayDeque<>(List.of(new Block(0, 0)));
    private boolean whole;

    /** Follows the chain of tags as far as it is whole, or only to the first samples. */
    Tags(String path, ByteSource source, boolean headerOnly) {
        this.path = path;
        this.source = source;
        long at = 0;
        for (int count = 1; at >= 0 && at + HEAD_BYTES <= source.size(); count++) {
            if (count > source.size() / HEAD_BYTES) {
                throw Bytes.damaged(path, "its tags run in a circle");
            }
            Limits.require(path, "tags", count, MOST_TAGS);
            ByteBuffer head = Bytes.read(path, source, at, HEAD_BYTES, ByteOrder.BIG_ENDIAN, "tag");
            Tag tag = new Tag(open.element(), head.getInt(), head.getInt(), at + HEAD_BYTES, head.getInt());
            if (tag.kind == 0
                    || tag.bytes < 0
                    || tag.bytes > source.size() - tag.position
                    || (headerOnly && tag.kind == DATA_BUFFER)) {
                return;
            }
            add(tag);
            int next = head.getInt();
            at = next == 0 ? tag.position + tag.bytes : next;
        }
        whole = open.size() == 1 && !blockKinds.isEmpty();
    }

    private void add(Tag tag) {
        if (tag.kind == BLOCK_START) {
            Limits.require(path, "blocks inside each other", open.size(), Limits.NESTING);
            open.push(new Block((int) number(tag), tag.position));
            blockKinds.add(open.element().kind);
        } else if (tag.kind != BLOCK_END) {
            all.add(tag);
        } else if (open.size() > 1) {
            open.pop();
        }
    }

    /** Whether every block was closed before the file ended. */
    boolean isWhole() {
        return whole;
    }

    boolean hasBlock(int kind) {
        return blockKinds.contains(kind);
    }

    /** The tags of a kind that lie directly in blocks of a kind. */
    Stream<Tag> in(int block, int kind) {
        return all.stream().filter(tag -> tag.block.kind == block && tag.kind == kind);
    }

    Optional<Tag> first(int block, int kind) {
        return in(block, kind).findFirst();
    }

    ByteBuffer content(Tag tag, int leastBytes) {
        if (tag.bytes < leastBytes) {
            throw Bytes.damaged(path, "a tag of kind " + tag.kind + " is too short");
        }
        return Bytes.read(path, source, tag.position, tag.bytes, ByteOrder.BIG_ENDIAN, "tag");
    }

    SampleType sampleType(Tag tag) {
        return switch (tag.type) {
            case 2, 16 -> SampleType.INT16;
            case 3 -> SampleType.INT32;
            case 4 -> SampleType.FLOAT32;
            case 5 -> SampleType.FLOAT64;
            case 20, 21 ->
                throw InputException.inFile(
                        path, "it holds complex numbers", "Save the signal as it was before the Hilbert transform");
            default -> throw Bytes.damaged(path, "a tag of kind " + tag.kind + " holds no numbers");
        };
    }

    double[] numbers(Tag tag) {
        SampleType type = sampleType(tag);
        ByteBuffer content = content(tag, 0);
        return IntStream.range(0, Limits.require(path, "numbers in one tag", tag.bytes / type.bytes(), Limits.EVENTS))
                .mapToDouble(i -> type.read(content, i * type.bytes()))
                .toArray();
    }

    double number(Tag tag) {
        SampleType type = sampleType(tag);
        return type.read(content(tag, type.bytes()), 0);
    }

    String text(Tag tag) {
        return Decoding.field(content(tag, 0).array(), 0, tag.bytes);
    }

    /** A list of names, as MNE joins them with colons. */
    List<String> names(Tag tag) {
        return Arrays.stream(text(tag).split(":", Limits.EVENTS + 1))
                .map(name -> name.replace("{COLON}", ":"))
                .toList();
    }
}
