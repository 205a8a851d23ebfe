using System.Net.Sockets;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Host.Cluster;
using Cfr.Host.Http;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cli;

/// <summary>Puts the worker together on the generic host, and runs it.</summary>
internal static class WorkerHost
{
    private static readonly TimeSpan RequestShutdownTimeout = TimeSpan.FromSeconds(3);

    /// <summary>Runs a worker until it is told to stop, and its jobs are saved.</summary>
    /// <param name="options">How to run it.</param>
    /// <param name="announce">Gets the worker's addresses, once it answers there.</param>
    /// <param name="cancellation">Gives up a start that is under way.</param>
    public static async Task RunAsync(
        WorkerOptions options, Action<ICollection<string>> announce, CancellationToken cancellation)
    {
        // The host itself stops on Ctrl-C and on SIGTERM.
        using var hangUp = new Interrupt(PosixSignal.SIGHUP);
        await using WebApplication worker = await StartAsync(options, cancellation);
        try
        {
            announce(worker.Urls);
        }
        catch
        {
            await worker.StopAsync(CancellationToken.None);
            throw;
        }
        await worker.WaitForShutdownAsync(hangUp.Token);

        int unsavedJobs = worker.Services.GetRequiredService<JobScheduler>().UnsavedJobCount;
        if (unsavedJobs == 0) return;
        throw new IOException(
            $"the last work of {Printable.Count(unsavedJobs, "job")} could not be saved. "
            + $"Make room in {options.StateFolder}; each goes on from its last checkpoint.");
    }

    public static async Task<WebApplication> StartAsync(WorkerOptions options, CancellationToken cancellation)
    {
        ProcessMemory.ReturnFreedTables();
        WebApplication app = Build(options);
        try
        {
            MapRoutes(app);

            // Creating it registers the gauges.
            _ = app.Services.GetRequiredService<Metrics>();
            await app.StartAsync(cancellation);
            ILogger log = app.Services.GetRequiredService<ILogger>();
            foreach (string url in app.Urls) log.Listening(options.Folder, url);
            return app;
        }
        catch (Exception error)
        {
            await app.StopAsync(CancellationToken.None);
            await app.DisposeAsync();
            if (ExplainListenError(error) is { } message) throw new AddressTakenException(message, error);
            throw;
        }
    }

    private static string? ExplainListenError(Exception error) => error switch
    {
        SocketException => $"the worker cannot listen there: {error.Message}. Choose another address with --urls.",
        { InnerException: AddressInUseException } =>
            $"{error.Message} Stop what listens there, or choose another port with --urls.",
        _ => null,
    };

    private static WebApplication Build(WorkerOptions options)
    {
        // The empty builder reads no configuration, so the environment cannot open an address that was not checked.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => ConfigureServer(kestrel, options));
        ConfigureLogging(builder.Logging, options);
        if (options.SecondLog is { } secondLog) builder.Logging.AddProvider(secondLog);
        builder.Services.Configure<HostOptions>(host =>
        {
            // Jobs are saved while the last requests end, and a slow client is cut off.
            host.ServicesStopConcurrently = true;
            host.ShutdownTimeout = RequestShutdownTimeout;
        });
        AddJobServices(builder.Services, options);
        AddRouteServices(builder.Services);
        return builder.Build();
    }

    private static void ConfigureServer(KestrelServerOptions kestrel, WorkerOptions options)
    {
        foreach (ListenAddress address in options.Addresses)
        {
            kestrel.Listen(address.EndPoint, listener =>
            {
                if (!address.IsSecure || options.Certificate is not { } chain) return;
                var https = new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = chain[0],
                    ServerCertificateChain = chain,
                };
                listener.UseHttps(https);
            });
        }
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = Uploads.MostBytes;
    }

    private static void ConfigureLogging(ILoggingBuilder logging, WorkerOptions options) => logging
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
        .AddFilter("Orleans", LogLevel.None)
        .AddFilter("Polly", LogLevel.None)
        // Orleans logs the start and stop of a grain service under that service's own name.
        .AddFilter("Cfr.Host.Cluster", LogLevel.None)
        .AddConfiguration(options.Logging)
        .AddConsole(console =>
            console.LogToStandardErrorThreshold = options.LogToError ? LogLevel.Trace : LogLevel.None)
        .AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.TimestampFormat = "yyyy-MM-dd HH:mm:ss ";
        });

    /// <summary>Hosted services start in this order: the scheduler, the cluster's node, the watcher.</summary>
    private static void AddJobServices(IServiceCollection services, WorkerOptions options)
    {
        services
            .AddSingleton(options)
            .AddSingleton(provider => provider.GetRequiredService<ILoggerFactory>().CreateLogger("cfr"))
            .AddSingleton<StateFolder>()
            .AddSingleton<SolvingThreads>()
            .AddSingleton<Downloads>()
            .AddSingleton<JobScheduler>()
            .AddSingleton<JobFileTracker>()
            .AddSingleton<Deletions>()
            .AddSingleton<SolutionFiles>()
            .AddSingleton<Analyses>()
            .AddSingleton<ExpandedSolutions>()
            .AddSingleton<JobResults>()
            .AddSingleton<Profiles>()
            .AddSingleton<Uploads>()
            .AddSingleton<WarmStarts>()
            .AddSingleton<Submissions>()
            .AddSingleton<JobControl>()
            .AddSingleton<Metrics>()
            .AddHostedService(provider => provider.GetRequiredService<JobScheduler>());
        if (options.Cluster is { } cluster) ClusterServices.Add(services, cluster);
        else services.AddSingleton<IJobs>(provider => provider.GetRequiredService<JobScheduler>());
        services.AddHostedService<FolderWatcher>();
    }

    private static void AddRouteServices(IServiceCollection services)
    {
        services
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddRoutingCore()
            .AddSingleton<RequestGuard>()
            .AddSingleton<JobRoutes>()
            .AddSingleton<ProgressRoutes>()
            .AddSingleton<ResultRoutes>()
            .AddSingleton<ProfileRoutes>();
        ServiceRoutes.AddServices(services);
    }

    private static void MapRoutes(WebApplication app)
    {
        app.UseRouting();
        app.Use(app.Services.GetRequiredService<RequestGuard>().PassAsync);
        app.Services.GetRequiredService<JobRoutes>().Map(app);
        app.Services.GetRequiredService<ProgressRoutes>().Map(app);
        app.Services.GetRequiredService<ResultRoutes>().Map(app);
        app.Services.GetRequiredService<ProfileRoutes>().Map(app);
        ServiceRoutes.Map(app);
        Dashboard.Map(app);
    }
}

/// <summary>The worker cannot listen at an address, because another program or the system holds it.</summary>
internal sealed class AddressTakenException(string message, Exception cause) : IOException(message, cause);
