using System.Net.Sockets;
using Cfr.Host.Http;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cli;

/// <summary>Puts the worker together on the generic host.</summary>
internal static class WorkerHost
{
    public static async Task<WebApplication> StartAsync(WorkerOptions options, CancellationToken cancellation)
    {
        ProcessMemory.ReturnFreedTables();
        WebApplication app = Build(options);
        try
        {
            ILogger log = app.Services.GetRequiredService<ILogger>();
            app.UseRouting();
            app.Use(app.Services.GetRequiredService<RequestGuard>().PassAsync);
            app.Services.GetRequiredService<JobRoutes>().Map(app);
            app.Services.GetRequiredService<ResultRoutes>().Map(app);
            ServiceRoutes.Map(app);
            Dashboard.Map(app);
            _ = app.Services.GetRequiredService<Metrics>();
            await app.StartAsync(cancellation);
            foreach (string url in app.Urls) log.Listening(options.Folder, url);
            return app;
        }
        catch (Exception error)
        {
            await app.StopAsync(CancellationToken.None);
            await app.DisposeAsync();
            if (error is SocketException) throw new IOException($"the worker cannot listen there: {error.Message}. Choose another address with --urls.", error);
            if (error.InnerException is not AddressInUseException) throw;
            throw new IOException($"{error.Message} Stop what listens there, or choose another port with --urls.", error);
        }
    }

    private static WebApplication Build(WorkerOptions options)
    {
        // The empty builder reads no configuration, so nothing in the environment can open an address that was not checked.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            foreach (ListenAddress address in options.Addresses)
            {
                kestrel.Listen(address.EndPoint, listener =>
                {
                    if (address.IsSecure && options.Certificate is { } chain) listener.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = chain[0], ServerCertificateChain = chain });
                });
            }
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Submissions.MostBytes;
        });
        builder.Logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Orleans", LogLevel.None)
            .AddFilter("Polly", LogLevel.None)
            .AddConfiguration(options.Logging)
            .AddConsole(console => console.LogToStandardErrorThreshold = options.LogToError ? LogLevel.Trace : LogLevel.None)
            .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss "));
        builder.Services
            // Jobs are saved while the last requests end, and a client that dawdles is cut off.
            .Configure<HostOptions>(host => (host.ServicesStopConcurrently, host.ShutdownTimeout) = (true, TimeSpan.FromSeconds(3)))
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .Configure<Microsoft.AspNetCore.Routing.RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddRoutingCore()
            .AddSingleton(options)
            .AddSingleton(services => services.GetRequiredService<ILoggerFactory>().CreateLogger("cfr"))
            .AddSingleton<StateFolder>()
            .AddSingleton<SolvingThreads>()
            .AddSingleton<Downloads>()
            .AddSingleton<JobBoard>()
            .AddSingleton<JobNames>()
            .AddSingleton<Deletions>()
            .AddSingleton<Submissions>()
            .AddSingleton<Steering>()
            .AddSingleton<Metrics>()
            .AddSingleton<RequestGuard>()
            .AddSingleton<JobRoutes>()
            .AddSingleton<ResultRoutes>()
            .AddHostedService(services => services.GetRequiredService<JobBoard>());
        if (options.Cluster is null) builder.Services.AddSingleton<IJobs>(services => services.GetRequiredService<JobBoard>());
        else Cluster.ClusterServices.Add(builder.Services, options.Cluster);
        builder.Services.AddHostedService<FolderWatcher>();
        ServiceRoutes.AddServices(builder.Services);
        return builder.Build();
    }
}
