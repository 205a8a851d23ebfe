using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>A request's body, in a temporary file, with the game that it holds or is a solution of.</summary>
internal sealed record Upload(FileStream Content, Game Game, bool IsSolution) : IDisposable
{
    public void CopyTo(Stream destination)
    {
        Content.Position = 0;
        Content.CopyTo(destination);
    }

    public void Dispose() => Content.Dispose();
}

/// <summary>Receives and checks the files that clients send.</summary>
internal sealed class Uploads(StateFolder state) : IDisposable
{
    public const int MostBytes = 500_000_000;

    private readonly SemaphoreSlim oneAtATime = new(initialCount: 1);

    /// <summary>Reading a large game takes long enough to starve the pool that answers requests.</summary>
    public static Task<T> RunOnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Uploads wait on disk, so that one is read at a time and a slow one holds up no other.</summary>
    /// <param name="name">What refusals call the file.</param>
    /// <param name="request">Its body is the file.</param>
    /// <param name="flops">The flops of a study to make of the file, if any.</param>
    public async Task<Upload> ReceiveAsync(string name, HttpRequest request, string? flops = null)
    {
        if (request.ContentLength > MostBytes)
        {
            throw new RequestException(
                StatusCodes.Status413PayloadTooLarge,
                $"{name}: the file is larger than the limit of {Printable.Bytes(MostBytes)} for uploads. "
                + "Copy it into the worker's folder instead.");
        }
        CancellationToken aborted = request.HttpContext.RequestAborted;
        FileStream content = state.Scratch.Create();
        try
        {
            await request.Body.CopyToAsync(content, aborted);
            await content.FlushAsync(aborted);
            return await ReadInTurnAsync(() => Read(content, name, flops), aborted);
        }
        catch
        {
            DiskError.Try(content.Dispose);
            throw;
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    private static Upload Read(FileStream content, string name, string? flops)
    {
        if (flops is null && SolutionFile.IsMeantAsOne(content.Name, name))
        {
            var file = new SolutionFile(content.Name, name);
            Game solved = SolutionFile.WithNamesInRefusals([file], () => Verify(file.Path));
            return new Upload(content, solved, IsSolution: true);
        }
        byte[] bytes = new byte[content.Length];
        content.Position = 0;
        content.ReadExactly(bytes);
        if (flops is null) return new Upload(content, GameFile.Decode(bytes, name), IsSolution: false);

        // Only its file defines a job, so the study is stored in place of what was sent.
        Game study = GameFile.DecodeStudy(bytes, name, flops).Game;
        content.SetLength(0);
        content.Write(Encoding.UTF8.GetBytes(GameFile.ToSpotText(study)));
        return new Upload(content, study, IsSolution: false);
    }

    private static Game Verify(string path)
    {
        using var solution = Solution.Open(path);
        solution.Verify();
        return solution.Game;
    }

    private async Task<Upload> ReadInTurnAsync(Func<Upload> read, CancellationToken cancellation)
    {
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            return await RunOnOwnThread(read);
        }
        finally
        {
            oneAtATime.Release();
        }
    }
}
