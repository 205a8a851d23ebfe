using Cfr.Common;
using Cfr.Engine;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>A request that the worker does not carry out, with the HTTP status that says why.</summary>
internal sealed class RequestException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public bool IsNotFound => status == StatusCodes.Status404NotFound;

    public static RequestException NoJob(string id) => new(
        StatusCodes.Status404NotFound,
        $"There is no job {Printable.Quote(id)}. A job's id is its file's name, with the extension.");

    public static RequestException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static RequestException Unavailable(string detail) => new(StatusCodes.Status503ServiceUnavailable, detail);

    public static RequestException CannotSave(string id) => Conflict(
        $"The work of {Printable.Quote(id)} cannot be saved, so the job stays as it is. "
        + "Make room on the worker's disk.");

    public static RequestException Failed(string? cause) => Conflict($"The job has failed: {cause}");

    public static RequestException NoSolvedFlop(string id) =>
        Conflict($"No flop of {Printable.Quote(id)} has a solution yet. Ask again when one is done.");

    /// <summary>For a request that was meant for one kind of job, and has found another.</summary>
    public static RequestException Changed() => Unavailable("The job's file is being read. Ask again in a moment.");

    public static RequestException Stopping() => Unavailable("The worker is stopping. Ask again when it is back.");

    /// <summary>What a client is told of an error, or null if the error is a fault in Cfr.</summary>
    public static RequestException? For(Exception error) => error switch
    {
        RequestException expected => expected,
        InputException => new(StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException badRequest => new(badRequest.StatusCode, badRequest.Message),
        _ when DiskError.Is(error) => DiskFailure(error),
        OutOfMemoryException => Unavailable("The worker's memory ran out. Ask again when a job has finished."),
        _ => null,
    };

    private static RequestException DiskFailure(Exception error) =>
        new(StatusCodes.Status500InternalServerError, $"The worker cannot use its disk: {DiskError.Describe(error)}");
}
