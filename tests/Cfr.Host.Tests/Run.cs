using System.Text;
using System.Text.Json.Nodes;
using Cfr.Host.Cli;

namespace Cfr.Host.Tests;

/// <summary>What one run of the command line gave.</summary>
internal sealed record Run(int Status, string Out, string Error)
{
    public static async Task<Run> Of(params string[] arguments)
    {
        using var bytes = new MemoryStream();
        using var output = new StreamWriter(bytes, leaveOpen: true) { AutoFlush = true };
        using var error = new StringWriter();
        int status = await CommandLine.RunAsync(arguments, new Terminal(output, error, () => bytes));
        return new Run(status, Encoding.UTF8.GetString(bytes.ToArray()), error.ToString());
    }

    public static async Task<JsonNode> Json(params string[] arguments)
    {
        Run run = await Of([.. arguments, "--json"]);
        Assert.True(run.Status == 0, run.Error);
        return JsonNode.Parse(run.Out);
    }
}
