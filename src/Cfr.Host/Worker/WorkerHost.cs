using System.Net;
using Cfr.Host.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>Puts the worker together on the generic host.</summary>
internal static class WorkerHost
{
    public static async Task<WebApplication> StartAsync(WorkerOptions options, CancellationToken cancellation)
    {
        WebApplication app = Build(options);
        try
        {
            ILogger log = app.Services.GetRequiredService<ILogger>();
            app.Use(Door.PassAsync);
            app.UseRouting();
            app.Services.GetRequiredService<JobRoutes>().Map(app);
            await app.StartAsync(cancellation);
            foreach (string url in app.Urls) log.Listening(options.Folder, url);
            return app;
        }
        catch (Exception error)
        {
            await app.StopAsync(CancellationToken.None);
            await app.DisposeAsync();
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
            foreach (IPEndPoint address in options.Addresses) kestrel.Listen(address);
            kestrel.Limits.MaxRequestBodySize = Submissions.MostBytes;
        });
        builder.Logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = options.LogToError ? LogLevel.Trace : LogLevel.None)
            .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss "));
        builder.Services
            // Checkpoints of large jobs take as long as they take.
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromHours(1))
            .AddRoutingCore()
            .AddSingleton(options)
            .AddSingleton(services => services.GetRequiredService<ILoggerFactory>().CreateLogger("cfr"))
            .AddSingleton<StateFolder>()
            .AddSingleton<JobBoard>()
            .AddSingleton<Submissions>()
            .AddSingleton<JobRoutes>()
            .AddHostedService(services => services.GetRequiredService<JobBoard>())
            .AddHostedService<FolderWatcher>();
        return builder.Build();
    }
}
