using Cfr.Host.Jobs;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Http;

/// <summary>Sends results that are already text or files.</summary>
internal static class Answers
{
    public const string CsvType = "text/csv";
    public const string TextType = "text/plain";
    public const string FileType = "application/octet-stream";

    private const string JsonType = "application/json";
    private const string InUtf8 = "; charset=utf-8";

    public static IResult Json(string json) => Text(json, JsonType);

    public static IResult Text(string text, string type) => Results.Text(text, type + InUtf8);

    /// <summary>Sends a solution file under a name made from the job's, and closes it.</summary>
    public static IResult Solution(Stream content, Selection job)
    {
        string flop = job.Flop is null ? "" : $"-{string.Concat(job.Flop.Where(char.IsAsciiLetterOrDigit))}";
        string name = Path.GetFileNameWithoutExtension(job.Id) + flop + SolutionFile.Extension;
        return Results.File(content, FileType, name);
    }

    /// <summary>Sends a strategy file. An error before its first page is still answered as a refusal.</summary>
    public static async Task SendPagesAsync(
        IAsyncEnumerable<byte[]> pages, HttpResponse response, CancellationToken aborted)
    {
        await foreach (byte[] page in pages)
        {
            if (!response.HasStarted) response.ContentType = JsonType + InUtf8;
            await response.Body.WriteAsync(page, aborted);
        }
    }
}
