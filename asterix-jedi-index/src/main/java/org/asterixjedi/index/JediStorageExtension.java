package org.asterixjedi.index;

import java.util.List;
import java.util.function.Function;
import org.apache.asterix.common.api.ExtensionId;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.metadata.api.ExtensionMetadataDataset;
import org.apache.asterix.metadata.api.IMetadataExtension;
import org.apache.asterix.metadata.entitytupletranslators.MetadataTupleTranslatorProvider;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.metadata.IMetadataProvider;
import org.apache.hyracks.api.application.INCServiceContext;
import org.asterixjedi.index.engine.Installation;
import org.asterixjedi.index.engine.StartupChecks;
import org.asterixjedi.index.plan.Stages;
import org.asterixjedi.index.storage.write.JsimMetadataProvider;
import org.jspecify.annotations.Nullable;

/** The half of the extension that keeps JSIM indexes in step with their datasets. */
public final class JediStorageExtension implements IMetadataExtension {
    private volatile boolean isInstalled;

    /** Called by AsterixDB, on the controller and on every node. */
    public JediStorageExtension() {
        StartupChecks.requireSupportedEngine();
    }

    @Override
    public ExtensionId getId() {
        return new ExtensionId("asterix-jedi-storage", 1);
    }

    @Override
    public void configure(List<Pair<String, String>> arguments) {
        StartupChecks.requireBothSections(arguments);
        Installation.atStart();
    }

    @Override
    public @Nullable MetadataTupleTranslatorProvider getMetadataTupleTranslatorProvider() {
        return null;
    }

    @Override
    @SuppressWarnings("rawtypes") // The engine's signature.
    public List<ExtensionMetadataDataset> getExtensionIndexes() {
        return List.of();
    }

    @Override
    public Function<ICcApplicationContext, IMetadataProvider<?, ?>> getMetadataProviderFactory() {
        // The first call comes from the recovery that ends the controller's start.
        return controller -> {
            if (!isInstalled) {
                isInstalled = true;
                Installation.onController(controller);
                // Fails if a rule of ours cannot find its place.
                new Stages().getLogicalRewrites(controller);
                new Stages().getPhysicalRewrites(controller);
            }
            return new JsimMetadataProvider(controller);
        };
    }

    @Override
    public void initializeMetadata(INCServiceContext context) {
        // JSIM indexes are rows of the stock catalog, so there is nothing to create.
    }
}
