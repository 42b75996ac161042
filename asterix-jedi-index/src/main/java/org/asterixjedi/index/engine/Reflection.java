package org.asterixjedi.index.engine;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.jspecify.annotations.Nullable;

/** Reaches the parts of AsterixDB that it does not offer to extensions. No other class of the module reflects. */
public final class Reflection {
    private Reflection() {}

    static Object read(Object owner, String field) {
        return attempt("read " + field, () -> FieldUtils.readField(owner, field, true));
    }

    static Object readStatic(Class<?> owner, String field) {
        return attempt("read " + field, () -> FieldUtils.readStaticField(owner, field, true));
    }

    static void write(Object owner, String field, @Nullable Object value) {
        attempt("set " + field, () -> {
            FieldUtils.writeField(owner, field, value, true);
            return owner;
        });
    }

    /** Sets a field that is static and final. Code that the JVM has already compiled keeps the old value. */
    static void replaceConstant(Class<?> owner, String name, Object value) {
        attempt("set " + name, () -> {
            Field field = owner.getField(name);
            Class<?> type = Class.forName("sun.misc.Unsafe");
            Object unsafe = readStatic(type, "theUnsafe");
            Object base = type.getMethod("staticFieldBase", Field.class).invoke(unsafe, field);
            Object offset = type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, field);
            type.getMethod("putObjectVolatile", Object.class, long.class, Object.class)
                    .invoke(unsafe, base, offset, value);
            return value;
        });
    }

    /** An object that acts as {@code original} does, except where {@code replacement} answers for one method. */
    public static <T> T overriding(Class<T> type, T original, String methodName, Replacement replacement) {
        return proxy(type, (proxy, method, arguments) -> {
            Optional<?> answer = method.getName().equals(methodName)
                    ? replacement.answer(Arrays.asList(arguments))
                    : Optional.empty();
            return answer.isPresent() ? answer.get() : method.invoke(original, arguments);
        });
    }

    /** An object that acts as {@code original} does, and tells the observer after each call. */
    static <T> T observing(Class<T> type, T original, Observer observer) {
        return proxy(type, (proxy, method, arguments) -> {
            Object result = method.invoke(original, arguments);
            observer.called(method.getName(), result);
            return result;
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return handler.invoke(proxy, method, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNullElse(e.getCause(), e);
                    }
                }));
    }

    /** An object whose void methods do nothing. No other may be called. */
    static <T> T idle(Class<T> type) {
        return proxy(type, (proxy, method, arguments) -> null);
    }

    /** Stands in for a method. An empty answer leaves the call to the original. */
    public interface Replacement {
        Optional<?> answer(List<Object> arguments) throws AlgebricksException;
    }

    interface Observer {
        void called(String method, @Nullable Object result) throws AlgebricksException;
    }

    private static Object attempt(String action, Access access) {
        try {
            return access.run();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("asterix-jedi cannot " + action + " in this AsterixDB on this JVM", e);
        }
    }

    private interface Access {
        Object run() throws ReflectiveOperationException;
    }
}
