package org.asterixjedi.index.storage;

import java.io.Serializable;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.om.types.ARecordType;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.internal.adm.AdmTreeReader;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Computes the keys that a record has in one index. Every writer and the check go through this class. */
public final class RecordKeys {
    private final FieldReader field;
    private final AdmTreeReader reader;
    private final String pathText;
    private final Tree tree = new Tree();
    private final DocumentKeys keys;

    private RecordKeys(Factory factory, IHyracksTaskContext task) throws HyracksDataException {
        field = new FieldReader(factory.field(), task);
        reader = new AdmTreeReader(factory.field().type(), factory.definition().options());
        keys = factory.definition().newKeys();
        pathText = factory.definition().pathText();
    }

    /** The keys of the record in a tuple's field, which are valid until the next call. */
    public DocumentKeys of(ITupleReference tuple, int recordField) throws HyracksDataException {
        try {
            Tree document = document(tuple, recordField);
            if (document == null) {
                keys.fillUnknown();
            } else {
                keys.fill(document);
            }
            return keys;
        } catch (LimitException e) {
            throw refusal(pathText, String.valueOf(e.getMessage()));
        }
    }

    /** The indexed value, or null if it is NULL or MISSING. */
    public @Nullable Tree document(ITupleReference tuple, int recordField) throws HyracksDataException {
        IValueReference value = field.read(tuple, recordField);
        try {
            return AdmValues.isUnknown(AdmValues.tagOf(value))
                    ? null
                    : reader.read(value.getByteArray(), value.getStartOffset(), tree);
        } catch (LimitException e) {
            throw refusal(pathText, String.valueOf(e.getMessage()));
        }
    }

    static HyracksDataException refusal(String pathText, String reason) {
        return FunctionErrors.wrap(
                new LimitException("the JSIM index on " + pathText + " cannot hold a record: " + reason));
    }

    /** Travels to the nodes with a job. */
    public record Factory(FieldAccess field, IndexDefinition definition) implements Serializable {
        public static Factory of(IFunctionManager functions, ARecordType recordType, IndexDefinition definition)
                throws AlgebricksException {
            return new Factory(FieldAccess.of(functions, recordType, definition.path(), 0, null), definition);
        }

        public RecordKeys create(IHyracksTaskContext task) throws HyracksDataException {
            return new RecordKeys(this, task);
        }
    }
}
