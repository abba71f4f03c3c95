package dev.rolandic.format.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The addresses of a group's members by name. No member is opened, so one that is not needed cannot do harm. */
final class Links {
    /** In place of the address of a soft or external link. */
    static final long ELSEWHERE = -2;

    private static final int CACHED_SOFT_LINK = 2;
    private static final int MOST_MEMBERS = 1 << 20;

    /** The HDF5 library's heaps are 4 blocks wide. */
    private static final int WIDEST_HEAP = 64;

    private Links() {}

    static Map<String, Long> of(Storage storage, String name, ObjectHeader header) {
        Map<String, Long> members = new TreeMap<>();
        for (SymbolTableMessage table : header.getMessagesOfType(SymbolTableMessage.class)) {
            ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                    members.put(
                            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            entry.getCacheType() == CACHED_SOFT_LINK ? ELSEWHERE : entry.getObjectHeaderAddress());
                }
            }
        }
        List<LinkMessage> links = new ArrayList<>(header.getMessagesOfType(LinkMessage.class));
        for (LinkInfoMessage info : header.getMessagesOfType(LinkInfoMessage.class)) {
            if (info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS) {
                links.addAll(inHeap(storage, name, info));
            }
        }
        for (LinkMessage link : links) {
            members.put(
                    link.getLinkName(),
                    link.getLinkType() == LinkMessage.LinkType.HARD ? link.getHardLinkAddress() : ELSEWHERE);
        }
        return members;
    }

    private static List<LinkMessage> inHeap(Storage storage, String name, LinkInfoMessage info) {
        long offsets = storage.getSizeOfOffsets();
        int lengths = storage.getSizeOfLengths();
        storage.requireAtMost(name, info.getBTreeNameIndexAddress() + 18 + offsets, lengths, MOST_MEMBERS);
        storage.requireAtMost(name, info.getFractalHeapAddress() + 14 + 10L * lengths + 2 * offsets, 2, WIDEST_HEAP);
        FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(entry -> LinkMessage.fromBuffer(heap.getId(entry.getId()), storage.getSuperblock()))
                        .toList();
    }
}
