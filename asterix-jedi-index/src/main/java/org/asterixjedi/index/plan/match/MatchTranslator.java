package org.asterixjedi.index.plan.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.expression.CallExpr;
import org.apache.asterix.lang.common.expression.FieldBinding;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.RecordConstructor;
import org.apache.asterix.lang.common.expression.VariableExpr;
import org.apache.asterix.lang.common.literal.TrueLiteral;
import org.apache.asterix.lang.common.struct.VarIdentifier;
import org.apache.asterix.lang.common.util.ExpressionUtils;
import org.apache.asterix.lang.sqlpp.clause.FromTerm;
import org.apache.asterix.lang.sqlpp.util.SqlppRewriteUtil;
import org.apache.asterix.lang.sqlpp.util.SqlppVariableUtil;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.impl.AnyTypeComputer;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AggregateFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.NestingWorkaround;
import org.asterixjedi.index.plan.physical.MatchPOperator;
import org.asterixjedi.index.plan.physical.RowParts;
import org.asterixjedi.index.runtime.match.MatchOptions;
import org.asterixjedi.index.runtime.match.MatchOutputRows;

/**
 * Plans what {@link ExpandMatchCalls} leaves, as an aggregate that turns all input rows into a list of results. No stock
 * rule moves anything through that. It has a branch of its own, so it runs once even within a subquery:
 *
 * <pre>
 * join (true) ─┬─ the rows before
 *              └─ g ← unnest ← aggregate jedi-match(options, kind, n, r) ← unnest row ← the inputs
 * </pre>
 */
public final class MatchTranslator extends NestingWorkaround {
    private static final FunctionIdentifier CALL =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jedi-match", 3);

    public MatchTranslator(MetadataProvider metadata, int variables, Map<VarIdentifier, IAObject> parameters)
            throws AlgebricksException {
        super(metadata, variables, parameters);
    }

    /** Declares the call and the aggregate to the engine. Neither is ever evaluated. */
    public static void register() {
        BuiltinFunctions.addFunction(CALL, AnyTypeComputer.INSTANCE, true);
        BuiltinFunctions.addPrivateFunction(MatchPOperator.AGGREGATE, AnyTypeComputer.INSTANCE, true);
    }

    @Override
    public Pair<ILogicalOperator, LogicalVariable> visit(FromTerm term, Mutable<ILogicalOperator> before)
            throws CompilationException {
        if (!(term.getLeftExpression() instanceof CallExpr call
                && call.getFunctionSignature().equals(new FunctionSignature(CALL)))) {
            return super.visit(term, before);
        }
        Pair<ILogicalExpression, Mutable<ILogicalOperator>> results = aggregate(call);
        LogicalVariable result = context.newVarFromExpression(term.getLeftVariable());
        // Were the results the items themselves, a rule would take the list of them for the aggregate's, which is in
        // pieces.
        LogicalVariable box = context.newVar();
        ILogicalExpression unboxed = RowParts.field(new VariableReferenceExpression(box), MatchOutputRows.BOX);
        ILogicalOperator rows =
                Plans.above(unnest(box, results).getValue(), new AssignOperator(result, new MutableObject<>(unboxed)));
        InnerJoinOperator product =
                new InnerJoinOperator(new MutableObject<>(ConstantExpression.TRUE), before, new MutableObject<>(rows));
        product.setSourceLocation(call.getSourceLocation());
        return new Pair<>(product, result);
    }

    private Pair<ILogicalExpression, Mutable<ILogicalOperator>> aggregate(CallExpr call) throws CompilationException {
        List<Expression> arguments = call.getExprList();
        String name = String.valueOf(ExpressionUtils.getStringLiteral(arguments.get(0)));
        memberOf(arguments.get(1), inputOption(name))
                .ifPresent(input -> input.setRightExpr(new LiteralExpr(TrueLiteral.INSTANCE)));
        for (VariableExpr outer : SqlppRewriteUtil.getFreeVariable(call)) {
            if (!SqlppVariableUtil.isExternalVariableReference(outer)) {
                throw error(
                        call,
                        name + " cannot stand in a correlated subquery: it runs once, but its arguments use \""
                                + SqlppVariableUtil.toUserDefinedName(
                                        outer.getVar().getValue())
                                + "\" of the query around it. Name a constant by WITH, and keep rows apart by the option agree");
            }
        }
        LogicalVariable row = context.newVar();
        Mutable<ILogicalOperator> start = new MutableObject<>(new EmptyTupleSourceOperator());
        Pair<ILogicalExpression, Mutable<ILogicalOperator>> options = langExprToAlgExpression(
                arguments.get(1), unnest(row, langExprToAlgExpression(arguments.get(2), start)));
        List<Mutable<ILogicalExpression>> operands = new ArrayList<>(List.of(new MutableObject<>(options.first)));
        for (String field : List.of("kind", "n", "r")) {
            operands.add(new MutableObject<>(RowParts.field(new VariableReferenceExpression(row), field)));
        }
        AggregateFunctionCallExpression function =
                BuiltinFunctions.makeAggregateFunctionExpression(MatchPOperator.AGGREGATE, operands);
        function.setOpaqueParameters(new Object[] {name});
        function.setSourceLocation(call.getSourceLocation());
        LogicalVariable results = context.newVar();
        AggregateOperator aggregate = new AggregateOperator(
                new ArrayList<>(List.of(results)), new ArrayList<>(List.of(new MutableObject<>(function))));
        aggregate.getInputs().add(options.second);
        aggregate.setSourceLocation(call.getSourceLocation());
        return new Pair<>(new VariableReferenceExpression(results), new MutableObject<>(aggregate));
    }

    private Mutable<ILogicalOperator> unnest(
            LogicalVariable item, Pair<ILogicalExpression, Mutable<ILogicalOperator>> list) {
        return new MutableObject<>(Plans.above(
                list.second.getValue(),
                new UnnestOperator(item, new MutableObject<>(Expressions.itemsOf(list.first)))));
    }

    /** The one option of a function that is among its inputs, and so need be no constant. */
    static String inputOption(String function) {
        return function.equals(MatchOptions.ASSIGN) ? MatchOptions.MODEL : MatchOptions.ANSWERS;
    }

    /** A member of options that are spelled out. */
    static Optional<FieldBinding> memberOf(Expression options, String name) {
        List<FieldBinding> members = options instanceof RecordConstructor record ? record.getFbList() : List.of();
        return members.stream()
                .filter(member -> name.equals(ExpressionUtils.getStringLiteral(member.getLeftExpr())))
                .findFirst();
    }

    static CompilationException error(CallExpr call, String message) {
        return new CompilationException(ErrorCode.COMPILATION_ERROR, call.getSourceLocation(), message);
    }
}
