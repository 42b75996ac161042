package org.asterixjedi.cli.server;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.asterix.algebra.base.ILangExtension.Language;
import org.apache.asterix.api.http.server.QueryServiceRequestParameters;
import org.apache.asterix.api.http.server.QueryServiceServlet;
import org.apache.asterix.app.result.ResponsePrinter;
import org.apache.asterix.common.api.IClientRequest;
import org.apache.asterix.common.api.IRequestReference;
import org.apache.asterix.common.api.IRequestTracker;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.exceptions.RuntimeDataException;
import org.apache.asterix.compiler.provider.ILangCompilationProvider;
import org.apache.asterix.translator.IStatementExecutor;
import org.apache.asterix.translator.IStatementExecutorFactory;
import org.apache.asterix.translator.ResultProperties;
import org.apache.asterix.translator.SessionOutput;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.Warning;
import org.apache.hyracks.http.api.IServletRequest;
import org.apache.hyracks.http.api.IServletResponse;
import org.apache.hyracks.http.server.ChunkedResponse;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;

/** The controller's query service, made to honour {@code timeout}, which the engine does only on a node's port. */
final class EmbeddedQueryService extends QueryServiceServlet {
    /** A query cannot be cancelled until the engine has taken it up. */
    private static final long RETRY_MILLIS = 50;

    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1,
            new BasicThreadFactory.Builder()
                    .namingPattern("query-timeouts")
                    .daemon(true)
                    .build());

    static {
        // A request without a timeout has one of a year, which must not stay in the queue.
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private final IRequestTracker tracker;

    EmbeddedQueryService(
            ConcurrentMap<String, Object> context,
            String[] paths,
            ICcApplicationContext application,
            ILangCompilationProvider language,
            IStatementExecutorFactory executors) {
        super(
                context,
                paths,
                application,
                Language.SQLPP,
                language,
                executors,
                application.getStorageComponentProvider(),
                null);
        tracker = application.getRequestTracker();
    }

    /** Cancels a request if it is one that the engine can cancel now. */
    static void tryCancel(IRequestTracker tracker, @Nullable IClientRequest request) {
        if (request == null || !request.isCancellable()) {
            return;
        }
        try {
            tracker.cancel(request.getId());
        } catch (HyracksDataException e) {
            LogManager.getLogger(EmbeddedQueryService.class).warn("cannot cancel {}", request.getId(), e);
        }
    }

    @Override
    public void handle(IServletRequest request, IServletResponse response) {
        super.handle(request, new LateErrorResponse((ChunkedResponse) response));
    }

    @Override
    protected void executeStatement(
            IServletRequest request,
            IRequestReference reference,
            String statements,
            SessionOutput output,
            ResultProperties delivery,
            IStatementExecutor.StatementProperties properties,
            IStatementExecutor.Stats stats,
            QueryServiceRequestParameters parameters,
            RequestExecutionState state,
            Map<String, String> optionalParameters,
            Map<String, byte[]> statementParameters,
            ResponsePrinter printer,
            List<Warning> warnings)
            throws Exception {
        AtomicBoolean timedOut = new AtomicBoolean();
        ScheduledFuture<?> timeout = TIMER.scheduleWithFixedDelay(
                () -> {
                    IClientRequest running = tracker.get(reference.getUuid());
                    timedOut.compareAndSet(false, running != null && running.isCancellable());
                    tryCancel(tracker, running);
                },
                Math.min(parameters.getTimeout(), TimeUnit.DAYS.toMillis(365)),
                RETRY_MILLIS,
                TimeUnit.MILLISECONDS);
        try {
            super.executeStatement(
                    request,
                    reference,
                    statements,
                    output,
                    delivery,
                    properties,
                    stats,
                    parameters,
                    state,
                    optionalParameters,
                    statementParameters,
                    printer,
                    warnings);
        } catch (Exception e) {
            throw timedOut.get() ? new RuntimeDataException(ErrorCode.REQUEST_TIMEOUT) : e;
        } finally {
            timeout.cancel(false);
        }
    }
}
