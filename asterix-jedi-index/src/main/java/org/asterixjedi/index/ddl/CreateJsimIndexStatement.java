package org.asterixjedi.index.ddl;

import java.util.Optional;
import org.apache.asterix.algebra.extension.ExtensionStatement;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.lang.common.statement.CreateIndexStatement;
import org.apache.asterix.lang.common.visitor.base.ILangVisitor;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.asterix.metadata.utils.MetadataLockUtil;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.translator.IRequestParameters;
import org.apache.asterix.translator.IStatementExecutor;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.client.IHyracksClientConnection;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.index.catalog.JsimIndex;
import org.jspecify.annotations.Nullable;

/** {@code CREATE INDEX ... TYPE JSIM}: checks the statement against the catalog and hands it to {@link IndexCreation}. */
final class CreateJsimIndexStatement extends ExtensionStatement {
    private final CreateIndexStatement plain;
    private final IndexDefinition definition;

    /** The names and {@code IF NOT EXISTS} come from {@code plain}, the statement as the engine's parser read it. */
    CreateJsimIndexStatement(CreateIndexStatement plain, IndexDefinition definition) {
        this.plain = plain;
        this.definition = definition;
        setSourceLocation(plain.getSourceLocation());
    }

    IndexDefinition definition() {
        return definition;
    }

    @Override
    public String getName() {
        return "CREATE JSIM INDEX";
    }

    @Override
    public byte getCategory() {
        return Category.DDL;
    }

    @Override
    public <R, T> @Nullable R accept(ILangVisitor<R, T> visitor, T argument) {
        return null;
    }

    @Override
    public void handle(
            IHyracksClientConnection cluster,
            IStatementExecutor executor,
            IRequestParameters request,
            MetadataProvider provider,
            int resultSet)
            throws Exception {
        DataverseName dataverse = executor.getActiveDataverseName(plain.getDataverseName());
        provider.validateDatabaseObjectName(dataverse, indexName(), getSourceLocation());
        ICcApplicationContext context = provider.getApplicationContext();
        try {
            // The stock locks, without the barrier of DatasetLocksWorkaround: IndexCreation raises one that names the
            // index.
            new MetadataLockUtil()
                    .createIndexBegin(
                            context.getMetadataLockManager(), provider.getLocks(), dataverse, datasetName(), null);
            // Two statements for one name take turns. The engine has no locks on indexes, and no feed has such a name.
            context.getMetadataLockManager()
                    .acquireActiveEntityWriteLock(provider.getLocks(), dataverse, datasetName() + "/" + indexName());
            new IndexCreation(cluster, provider, request).create(() -> admit(provider, dataverse));
        } finally {
            provider.getLocks().unlock();
        }
    }

    /** The index to create, or nothing if it exists and the statement allows that. */
    private Optional<JsimIndex> admit(MetadataProvider provider, DataverseName dataverse) throws AlgebricksException {
        SourceLocation location = getSourceLocation();
        if (provider.findDataverse(dataverse) == null) {
            throw new CompilationException(ErrorCode.UNKNOWN_DATAVERSE, location, dataverse);
        }
        Dataset dataset = provider.findDataset(dataverse, datasetName(), true);
        if (dataset == null) {
            throw new CompilationException(ErrorCode.UNKNOWN_DATASET_IN_DATAVERSE, location, datasetName(), dataverse);
        }
        if (provider.getIndex(dataverse, datasetName(), indexName()) != null) {
            if (plain.getIfNotExists()) {
                return Optional.empty();
            }
            throw new CompilationException(ErrorCode.INDEX_EXISTS, location, indexName());
        }
        Optional<String> refusal = IndexRefusals.find(provider, dataset, indexName());
        if (refusal.isPresent()) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR,
                    location,
                    "Cannot create the JSIM index " + indexName() + " on "
                            + DatasetUtil.getFullyQualifiedDisplayName(dataset) + ": " + refusal.get());
        }
        FieldAccess.of(
                provider.getFunctionManager(),
                (ARecordType) provider.findType(dataset),
                definition.path(),
                0,
                plain.getIndexedElements().get(0).getSourceLocation());
        return Optional.of(new JsimIndex(dataset, indexName(), definition));
    }

    private String indexName() {
        return plain.getIndexName().getValue();
    }

    private String datasetName() {
        return plain.getDatasetName().getValue();
    }
}
