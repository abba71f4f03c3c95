package dev.rolandic.format.hdf5;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import io.jhdf.ObjectHeader;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A group or a dataset of an HDF5 file. Nothing outside that file is ever read. */
public final class Hdf5Node {
    private final Storage storage;
    private final String name;
    private final ObjectHeader header;
    private @Nullable Map<String, Long> members;

    private Hdf5Node(Storage storage, String name, long address) {
        this.storage = storage;
        this.name = name;
        header = storage.parse(name, () -> ObjectHeader.readObjectHeader(storage, address));
    }

    /** Whether these first bytes of a file are those of HDF5, with or without the smallest user block. */
    public static boolean isHdf5(byte[] start) {
        return Bytes.has(start, 0, Storage.SIGNATURE) || Bytes.has(start, 512, Storage.SIGNATURE);
    }

    /** The root group. The source stays the caller's to close. */
    public static Hdf5Node root(String path, ByteSource source) {
        Storage storage = new Storage(path, source);
        return new Hdf5Node(storage, "/", storage.rootAddress());
    }

    public boolean isGroup() {
        return !header.hasMessageOfType(DataSpaceMessage.class);
    }

    /** In alphabetical order; none for a dataset. */
    public Set<String> names() {
        return members().keySet();
    }

    public Optional<Hdf5Node> find(String member) {
        Long address = members().get(member);
        if (address != null && address == Links.ELSEWHERE) {
            throw InputException.inFile(
                    storage.path(),
                    below(member) + " is a link, and links are not followed",
                    "Export it again with the data themselves in that place");
        }
        return Optional.ofNullable(address).map(at -> new Hdf5Node(storage, below(member), at));
    }

    public Hdf5Node get(String member) {
        return find(member).orElseThrow(() -> Bytes.damaged(storage.path(), "it has no " + below(member)));
    }

    /** The object that an element of a dataset of references points to. */
    public Hdf5Node referenced(long address) {
        return new Hdf5Node(storage, name, address);
    }

    public Hdf5Dataset dataset() {
        return storage.parse(name, () -> new Hdf5Dataset(storage, name, header));
    }

    public boolean hasAttribute(String attribute) {
        return attribute(attribute).isPresent();
    }

    /** Empty if there is no such attribute. */
    public String textAttribute(String attribute) {
        return attribute(attribute)
                .filter(found -> found.getDataBuffer() != null)
                .map(found -> ElementTypes.text(storage, name, found.getDataType(), found.getDataBuffer(), 0))
                .orElse("");
    }

    private Optional<AttributeMessage> attribute(String attribute) {
        return header.getMessagesOfType(AttributeMessage.class).stream()
                .filter(message -> message.getName().equals(attribute))
                .findFirst();
    }

    private Map<String, Long> members() {
        if (members == null) {
            members = storage.parse(name, () -> Links.of(storage, name, header));
        }
        return members;
    }

    private String below(String member) {
        return name.endsWith("/") ? name + member : name + "/" + member;
    }
}
