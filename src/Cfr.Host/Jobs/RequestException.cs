using Cfr.Common;
using Cfr.Engine;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>A request that the worker does not carry out, with the HTTP status that says why.</summary>
internal sealed class Refusal(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public bool IsNotFound => status == StatusCodes.Status404NotFound;

    public static Refusal NoJob(string id) => new(
        StatusCodes.Status404NotFound,
        $"There is no job {Printable.Quote(id)}. A job's id is its file's name, with the extension.");

    public static Refusal Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static Refusal Unavailable(string detail) => new(StatusCodes.Status503ServiceUnavailable, detail);

    public static Refusal CannotSave(string id) => Conflict(
        $"The work of {Printable.Quote(id)} cannot be saved, so the job stays as it is. "
        + "Make room on the worker's disk.");

    public static Refusal Stopping() => Unavailable("The worker is stopping. Ask again when it is back.");

    /// <summary>What a client is told of an error, or null if the error is a fault in Cfr.</summary>
    public static Refusal? For(Exception error) => error switch
    {
        Refusal expected => expected,
        InputException => new(StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException badRequest => new(badRequest.StatusCode, badRequest.Message),
        _ when DiskError.Is(error) => DiskFailure(error),
        OutOfMemoryException => Unavailable("The worker's memory ran out. Ask again when a job has finished."),
        _ => null,
    };

    private static Refusal DiskFailure(Exception error) =>
        new(StatusCodes.Status500InternalServerError, $"The worker cannot use its disk: {DiskError.Describe(error)}");
}
