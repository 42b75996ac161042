package org.asterixjedi.index.engine;

import org.apache.asterix.common.exceptions.AsterixException;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.om.functions.IFunctionDescriptor;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.om.functions.IFunctionTypeInferer;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.api.exceptions.SourceLocation;

/**
 * Says why a geometry function fails on the embedded server. AsterixDB declares them all, and calls the use of one
 * "inappropriate" when its module asterix-geo is absent. That module comes only with the official distribution.
 */
public record GeometryNotice(IFunctionManager functions) implements IFunctionManager {
    @Override
    public IFunctionDescriptor lookupFunction(FunctionIdentifier function, SourceLocation location)
            throws AlgebricksException {
        try {
            return functions.lookupFunction(function, location);
        } catch (AsterixException e) {
            String name = function.getName().replace('-', '_');
            if (!name.matches("(agg_|local_|global_|sql_)*st_.*")) {
                throw e;
            }
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR,
                    location,
                    "The geometry function " + name
                            + " takes the official AsterixDB distribution. The embedded server lacks its module, asterix-geo");
        }
    }

    @Override
    public IFunctionTypeInferer lookupFunctionTypeInferer(FunctionIdentifier function) {
        return functions.lookupFunctionTypeInferer(function);
    }
}
