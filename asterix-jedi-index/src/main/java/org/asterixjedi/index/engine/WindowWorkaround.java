package org.asterixjedi.index.engine;

import java.util.Optional;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IPhysicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractOperatorWithNestedPlans;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.WindowPOperator;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IPushRuntime;
import org.apache.hyracks.algebricks.runtime.base.IPushRuntimeFactory;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.index.algebra.Plans;

/**
 * Makes a window function in a subquery forget the previous outer row.
 *
 * <p>A window such as {@code COUNT(*) OVER ()} keeps a copy of its input's frames, and skips the copy if it has a frame
 * of that number already. In a subquery the numbers start again for each outer row, so all get the rows of the first.
 */
public final class WindowWorkaround {
    private WindowWorkaround() {}

    /** Must come after all other physical rules, which know a window's physical operator by its class. */
    public static void inPlan(ILogicalOperator root) {
        for (AbstractLogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof AbstractOperatorWithNestedPlans nesting) {
                nesting.allRootsInReverseOrder().stream()
                        .flatMap(top -> Plans.operators(top.getValue()).stream())
                        .filter(step -> step.getPhysicalOperator() instanceof WindowPOperator)
                        .forEach(window -> window.setPhysicalOperator(corrected(window.getPhysicalOperator())));
            }
        }
    }

    private static IPhysicalOperator corrected(IPhysicalOperator window) {
        return Reflection.overriding(IPhysicalOperator.class, window, "contributeRuntimeOperator", arguments -> {
            window.contributeRuntimeOperator(
                    corrected((IHyracksJobBuilder) arguments.get(0)),
                    (JobGenContext) arguments.get(1),
                    (ILogicalOperator) arguments.get(2),
                    (IOperatorSchema) arguments.get(3),
                    (IOperatorSchema[]) arguments.get(4),
                    (IOperatorSchema) arguments.get(5));
            return Optional.of(true);
        });
    }

    private static IHyracksJobBuilder corrected(IHyracksJobBuilder job) {
        return Reflection.overriding(IHyracksJobBuilder.class, job, "contributeMicroOperator", arguments -> {
            job.contributeMicroOperator(
                    (ILogicalOperator) arguments.get(0),
                    new Forgetting((IPushRuntimeFactory) arguments.get(1)),
                    (RecordDescriptor) arguments.get(2));
            return Optional.of(true);
        });
    }

    private record Forgetting(IPushRuntimeFactory windows) implements IPushRuntimeFactory {
        @Override
        public IPushRuntime[] createPushRuntime(IHyracksTaskContext task) throws HyracksDataException {
            IPushRuntime window = windows.createPushRuntime(task)[0];
            return new IPushRuntime[] {
                Reflection.observing(IPushRuntime.class, window, (method, result) -> {
                    if (method.equals("open")) {
                        Object copies = Reflection.read(window, "partitionWriter");
                        Reflection.write(copies, "writerFirstFrameId", -1L);
                        // If the previous rows went to a file, that is closed by now.
                        Reflection.write(copies, "fileWriter", null);
                    }
                })
            };
        }
    }
}
