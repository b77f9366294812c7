package dev.bugcast;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can be compiled against, one signature to a line. As a program, it prints those of a folder of classes on its class path. */
final class PublicApi {
    /** Marks what a program that implements an interface must write, so that a new one breaks it. */
    static final String TO_IMPLEMENT = " must be implemented";

    private PublicApi() {}

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        of(Path.of(args[0])).forEach(System.out::println);
    }

    static SortedSet<String> of(Path classes) throws IOException, ClassNotFoundException {
        List<String> names;
        try (Stream<Path> files = Files.walk(classes)) {
            names = files.map(file -> classes.relativize(file).toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .filter(name -> !name.contains(".internal."))
                    .toList();
        }
        SortedSet<String> lines = new TreeSet<>();
        for (String name : names) {
            Class<?> type = Class.forName(name, false, PublicApi.class.getClassLoader());
            if (isReachable(type)) {
                members(type)
                        .map(member ->
                                (name + " " + member).replaceAll("dev\\.bugcast\\.|java\\.(lang|util|time)\\.", ""))
                        .forEach(lines::add);
            }
        }
        return lines;
    }

    private static boolean isReachable(Class<?> type) {
        return isOffered(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    private static boolean isOffered(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> members(Class<?> type) {
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        List<Method> methods = Stream.concat(
                        Stream.of(type.getDeclaredMethods()),
                        Stream.of(type.getMethods())
                                .filter(method ->
                                        method.getDeclaringClass().getName().startsWith("dev.bugcast.")))
                .filter(method -> isOffered(method.getModifiers()) && !method.isSynthetic())
                .toList();
        return Stream.of(
                        Stream.of(
                                (open ? "is an open " : "is a closed ") + (type.isInterface() ? "interface" : "class")),
                        Stream.concat(
                                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                                                .flatMap(each -> Stream.ofNullable(each.getGenericSuperclass())),
                                        Stream.of(type.getGenericInterfaces()))
                                .filter(parent -> !parent.equals(Object.class))
                                .map(parent -> "extends " + parent.getTypeName()),
                        Stream.of(type.getDeclaredFields())
                                .filter(field -> isOffered(field.getModifiers()))
                                .map(PublicApi::signature),
                        Stream.of(type.getDeclaredConstructors())
                                .filter(made -> isOffered(made.getModifiers()))
                                .map(PublicApi::signature),
                        methods.stream().map(PublicApi::signature),
                        methods.stream()
                                .filter(method -> open && Modifier.isAbstract(method.getModifiers()))
                                .map(method -> signature(method) + TO_IMPLEMENT))
                .flatMap(lines -> lines);
    }

    private static String signature(Field field) {
        return scope(field.getModifiers()) + field.getName() + ": "
                + field.getGenericType().getTypeName();
    }

    private static String signature(Constructor<?> constructor) {
        return scope(constructor.getModifiers()) + "new" + list(constructor.getGenericParameterTypes())
                + thrown(constructor.getGenericExceptionTypes());
    }

    private static String signature(Method method) {
        return scope(method.getModifiers()) + method.getName() + list(method.getGenericParameterTypes()) + ": "
                + method.getGenericReturnType().getTypeName() + thrown(method.getGenericExceptionTypes());
    }

    private static String scope(int modifiers) {
        return (Modifier.isProtected(modifiers) ? "protected " : "") + (Modifier.isStatic(modifiers) ? "static " : "");
    }

    private static String thrown(Type... types) {
        return types.length == 0 ? "" : " throws " + list(types);
    }

    private static String list(Type... types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
    }
}
