package org.asterixjedi.internal.udf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.asterix.external.api.IExternalFunction;
import org.apache.asterix.external.api.IFunctionFactory;
import org.apache.asterix.om.functions.IExternalFunctionInfo;
import org.asterixjedi.internal.function.JediFunction;

/**
 * The class that every declaration of a library function names, with {@code "resources": {"function": NAME}} to say
 * which function it is. Clusters keep both in their metadata, so neither can be renamed.
 */
public final class JediLibrary implements IFunctionFactory {
    static final String FUNCTION_RESOURCE = "function";

    /** The function that a declaration stands for. Empty if it is not a well-formed one of this library. */
    public static Optional<JediFunction> declaredBy(IExternalFunctionInfo declaration) {
        return declaration.getExternalIdentifier().equals(List.of(JediLibrary.class.getName()))
                ? function(
                        declaration.getResources(),
                        declaration.getParameterTypes().size())
                : Optional.empty();
    }

    static Optional<JediFunction> function(Map<String, String> resources, int arity) {
        return JediFunction.named(resources.getOrDefault(FUNCTION_RESOURCE, ""))
                .filter(function -> arity == function.requiredArguments() || arity == function.requiredArguments() + 1);
    }

    @Override
    public IExternalFunction getExternalFunction() {
        return new LibraryFunction();
    }
}
