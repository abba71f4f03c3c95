package dev.rolandic.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;
import org.apache.xbean.asm9.tree.ClassNode;
import org.apache.xbean.asm9.tree.MethodNode;

/** Resolves a class file's references on a class path as the JVM would, by name and descriptor, and loads nothing. */
final class Linker {
    // The tags of the constant pool, from section 4.4 of the JVM specification.
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    private final ClassLoader path;
    private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

    Linker(ClassLoader path) {
        this.path = path;
    }

    /** What the class refers to and the path lacks, and the abstract methods that it leaves without a body there. */
    Set<String> faults(String name) {
        Set<String> faults = new TreeSet<>();
        ClassReader file = read(name).orElseThrow();
        char[] buffer = new char[file.getMaxStringLength()];
        for (int item = 1; item < file.getItemCount(); item++) {
            int at = file.getItem(item);
            int tag = at == 0 ? 0 : file.readByte(at - 1);
            if (tag == CLASS) {
                requireType(Type.getObjectType(file.readUTF8(at, buffer)), faults);
            } else if (tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD) {
                String owner = file.readClass(at, buffer);
                int member = file.getItem(file.readUnsignedShort(at + 2));
                String signature = file.readUTF8(member, buffer) + file.readUTF8(member + 2, buffer);
                if (!owner.startsWith("[") && !owner.startsWith("java/lang/invoke/") && !has(owner, signature, tag)) {
                    faults.add(owner + "." + signature);
                }
            }
        }
        ClassNode own = find(name).orElseThrow();
        own.fields.forEach(field -> requireType(Type.getType(field.desc), faults));
        for (MethodNode method : own.methods) {
            requireType(Type.getReturnType(method.desc), faults);
            Stream.of(Type.getArgumentTypes(method.desc)).forEach(type -> requireType(type, faults));
        }
        if (!Modifier.isAbstract(own.access)) {
            List<MethodNode> methods =
                    lineage(name).flatMap(type -> type.methods.stream()).toList();
            Set<String> bodies = new HashSet<>();
            methods.stream()
                    .filter(method -> !Modifier.isAbstract(method.access))
                    .forEach(method -> bodies.add(method.name + method.desc));
            methods.stream()
                    .map(method -> method.name + method.desc)
                    .filter(signature -> !bodies.contains(signature))
                    .forEach(signature -> faults.add("a body for " + signature));
        }
        return faults;
    }

    private void requireType(Type type, Set<String> faults) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        if (element.getSort() == Type.OBJECT && find(element.getInternalName()).isEmpty()) {
            faults.add(element.getInternalName());
        }
    }

    private boolean has(String owner, String signature, int tag) {
        if (tag != FIELD
                && find(owner)
                        .filter(type -> Modifier.isInterface(type.access) == (tag == INTERFACE_METHOD))
                        .isEmpty()) {
            return false;
        }
        return (signature.startsWith("<init>") ? find(owner).stream() : lineage(owner))
                .flatMap(type -> tag == FIELD
                        ? type.fields.stream().map(field -> field.name + field.desc)
                        : type.methods.stream().map(method -> method.name + method.desc))
                .anyMatch(signature::equals);
    }

    private Stream<ClassNode> lineage(String name) {
        return find(name).stream()
                .flatMap(type -> Stream.concat(
                        Stream.of(type),
                        Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                                .flatMap(this::lineage)));
    }

    private Optional<ClassNode> find(String name) {
        return classes.computeIfAbsent(
                name,
                absent -> read(name).map(file -> {
                    ClassNode type = new ClassNode();
                    file.accept(type, ClassReader.SKIP_CODE);
                    return type;
                }));
    }

    private Optional<ClassReader> read(String name) {
        try (InputStream in = path.getResourceAsStream(name + ".class")) {
            return in == null ? Optional.empty() : Optional.of(new ClassReader(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
