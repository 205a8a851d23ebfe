using Cfr.Common;
using Cfr.Engine;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>A request that the worker turns down, with the HTTP status that says why.</summary>
internal sealed class Refusal(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static Refusal NoJob(string id) =>
        new(StatusCodes.Status404NotFound, $"There is no job {Printable.Quote(id)}. A job's id is its file's name, with the extension.");

    public static Refusal Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static Refusal Unavailable(string detail) => new(StatusCodes.Status503ServiceUnavailable, detail);

    public static Refusal CannotSave(string id) => Conflict(
        $"The work of {Printable.Quote(id)} cannot be saved, so the job stays as it is. "
        + "Make room on the worker's disk.");

    public static Refusal Stopping() => Unavailable("The worker is stopping. Ask again when it is back.");

    /// <summary>The refusal that an error amounts to, or null if the error is a fault in Cfr.</summary>
    public static Refusal? For(Exception error) => error switch
    {
        Refusal refusal => refusal,
        InputException => new(StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
        _ when DiskError.Is(error) =>
            new(
                StatusCodes.Status500InternalServerError,
                $"The worker cannot use its disk: {DiskError.Describe(error)}"),
        OutOfMemoryException => Unavailable("The worker's memory ran out. Ask again when a job has finished."),
        _ => null,
    };
}
