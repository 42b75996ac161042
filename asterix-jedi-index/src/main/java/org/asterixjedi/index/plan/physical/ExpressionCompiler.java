package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.types.IAType;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.SearchBound;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.tree.TreeOptions;

/** Compiles expressions over the fields of one row layout. */
public record ExpressionCompiler(JobGenContext context, IVariableTypeEnvironment types, IOperatorSchema schema) {
    public IScalarEvaluatorFactory evaluator(ILogicalExpression expression) throws AlgebricksException {
        return context.getExpressionRuntimeProvider()
                .createEvaluatorFactory(expression, types, new IOperatorSchema[] {schema}, context);
    }

    /** A condition in the form that {@link RowFilter} takes. */
    public List<IScalarEvaluatorFactory> conjuncts(ILogicalExpression condition) throws AlgebricksException {
        List<Mutable<ILogicalExpression>> parts = new ArrayList<>();
        if (!condition.splitIntoConjuncts(parts)) {
            return List.of(evaluator(condition));
        }
        List<IScalarEvaluatorFactory> conjuncts = new ArrayList<>();
        for (Mutable<ILogicalExpression> part : parts) {
            conjuncts.add(evaluator(part.getValue()));
        }
        return List.copyOf(conjuncts);
    }

    public TreeArgument.Factory document(ILogicalExpression expression, TreeOptions options)
            throws AlgebricksException {
        return new TreeArgument.Factory(
                evaluator(expression),
                (IAType) types.getType(expression),
                TreeArgument.isConstant(expression),
                options);
    }

    SearchBound.Spec bound(ProbeBound bound) throws AlgebricksException {
        return new SearchBound.Spec(
                document(bound.query(), bound.call().options()), evaluator(bound.limit()), bound.kind());
    }
}
