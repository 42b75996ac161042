package org.asterixjedi.sqlpp.functions;

import org.apache.asterix.external.api.IExternalFunction;
import org.apache.asterix.external.api.IFunctionFactory;
import org.asterixjedi.internal.udf.JediLibrary;

/** The library under a class name that the optimizer does not know, so that its functions really run as UDFs. */
public final class UnreplacedLibrary implements IFunctionFactory {
    @Override
    public IExternalFunction getExternalFunction() {
        return new JediLibrary().getExternalFunction();
    }
}
