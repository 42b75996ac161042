package org.asterixjedi.index;

import java.util.List;
import org.apache.asterix.algebra.base.ILangExpressionToPlanTranslatorFactory;
import org.apache.asterix.algebra.base.ILangExtension;
import org.apache.asterix.algebra.base.ILangExtension.Language;
import org.apache.asterix.common.api.ExtensionId;
import org.apache.asterix.compiler.provider.ILangCompilationProvider;
import org.apache.asterix.compiler.provider.IRuleSetFactory;
import org.apache.asterix.compiler.provider.SqlppCompilationProvider;
import org.apache.asterix.lang.common.base.IParserFactory;
import org.apache.asterix.lang.common.base.IRewriterFactory;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.runtime.functions.FunctionCollection;
import org.apache.asterix.runtime.functions.FunctionManager;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.asterixjedi.index.ddl.JsimParserFactory;
import org.asterixjedi.index.engine.GeometryNotice;
import org.asterixjedi.index.engine.LanguageWorkarounds;
import org.asterixjedi.index.engine.StartupChecks;
import org.asterixjedi.index.engine.Workaround;
import org.asterixjedi.index.inspect.CheckIndexFunction;
import org.asterixjedi.index.inspect.ListBuildsFunction;
import org.asterixjedi.index.inspect.ListIndexesFunction;
import org.asterixjedi.index.inspect.ProfileFunction;
import org.asterixjedi.index.plan.AnyItemCall;
import org.asterixjedi.index.plan.Stages;
import org.asterixjedi.index.plan.match.ExpandMatchCalls;
import org.asterixjedi.index.plan.match.MatchTranslator;
import org.asterixjedi.internal.function.JediFunctions;

/** The half of the extension that adds the functions, the DDL and the optimizer rules to SQL++. */
public final class JediLanguageExtension implements ILangExtension {
    /** Called by AsterixDB, on the controller and on every node. */
    public JediLanguageExtension() {
        StartupChecks.requireSupportedEngine();
    }

    @Override
    public ExtensionId getId() {
        return new ExtensionId("asterix-jedi-language", 1);
    }

    @Override
    public void configure(List<Pair<String, String>> arguments) {
        StartupChecks.requireBothSections(arguments);
    }

    @Override
    public ILangCompilationProvider getLangCompilationProvider(Language language) {
        return new SqlppCompilationProvider() {
            @Override
            public IParserFactory getParserFactory() {
                return new JsimParserFactory();
            }

            @Override
            public IRuleSetFactory getRuleSetFactory() {
                return new Stages();
            }

            @Override
            public IRewriterFactory getRewriterFactory() {
                return new LanguageWorkarounds(getParserFactory(), new ExpandMatchCalls(getParserFactory()));
            }

            @Override
            public ILangExpressionToPlanTranslatorFactory getExpressionToPlanTranslatorFactory() {
                return MatchTranslator::new;
            }
        };
    }

    @Override
    public IFunctionManager getFunctionManager() {
        FunctionCollection functions = FunctionCollection.createDefaultFunctionCollection();
        JediFunctions.register(functions);
        new ListIndexesFunction().register();
        new ListBuildsFunction().register();
        new CheckIndexFunction().register();
        new ProfileFunction().register();
        MatchTranslator.register();
        AnyItemCall.register(functions);
        IFunctionManager manager = new FunctionManager(functions);
        return Workaround.GEOMETRY_NOTICE.isOn() ? new GeometryNotice(manager) : manager;
    }
}
