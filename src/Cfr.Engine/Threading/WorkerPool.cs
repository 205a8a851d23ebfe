using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Threading;

/// <summary>Numbered pieces of work that may run in any order.</summary>
internal interface IParallelWork
{
    /// <summary>Does one piece. <paramref name="member"/> is below the pool's size, and no two threads hold the same one.</summary>
    void Do(int piece, int member);
}

/// <summary>
/// The calling thread and its helpers. A level of a tree can take microseconds, so helpers spin briefly before they sleep,
/// and the caller never waits for one that has not started. Sharing work allocates nothing.
/// </summary>
internal sealed class WorkerPool(int size) : IDisposable
{
    // Each member's next piece and last piece lie on cache lines of their own.
    private const int Stride = 32;

    private static readonly long Patience = Stopwatch.Frequency / 5000;

    private readonly int[] shares = new int[(size + 1) * Stride];
    private readonly SemaphoreSlim wake = new(0);
    private Thread[] helpers = [];
    private IParallelWork? work;
    private ExceptionDispatchInfo? failure;
    private int lastBatch, openBatch, inside, asleep;
    private volatile bool disbanded;

    public int Size => size;

    /// <summary>Does the pieces from <paramref name="first"/> up to but not including <paramref name="end"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void Share(IParallelWork pieces, int first, int end)
    {
        if (size == 1 || end - first < 2)
        {
            for (int piece = first; piece < end; piece++) pieces.Do(piece, 0);
            return;
        }
        if (helpers.Length == 0) Recruit();
        // A member starts on the same pieces every time, which keeps their tables in its core's cache.
        for (int member = 0; member < size; member++)
        {
            shares[(member + 1) * Stride] = first + (int)((long)(end - first) * member / size);
            shares[((member + 1) * Stride) + 1] = first + (int)((long)(end - first) * (member + 1) / size);
        }
        work = pieces;
        Interlocked.Exchange(ref openBatch, lastBatch = (lastBatch % int.MaxValue) + 1);
        if (Volatile.Read(ref asleep) > 0 && Interlocked.Exchange(ref asleep, 0) is > 0 and int sleepers) wake.Release(sleepers);
        Drain(0);
        Interlocked.Exchange(ref openBatch, 0);
        for (int spins = 0; Volatile.Read(ref inside) > 0; spins++) Pause(spins);
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        if (disbanded) return;
        disbanded = true;
        wake.Release(size);
        foreach (Thread helper in helpers) helper.Join();
        wake.Dispose();
    }

    private static void Pause(int spins)
    {
        if (spins % 256 == 255) Thread.Yield();
        else Thread.SpinWait(1);
    }

    private void Recruit()
    {
        helpers = [.. Enumerable.Range(1, size - 1).Select(member => new Thread(() => Help(member), 16 << 20) { IsBackground = true, Name = "Cfr helper" })];
        foreach (Thread helper in helpers) helper.Start();
    }

    [MethodImpl(Jit.Hot)]
    private void Help(int member)
    {
        int done = 0;
        long idleSince = Stopwatch.GetTimestamp();
        for (int spins = 0; !disbanded; spins = (spins + 1) & int.MaxValue)
        {
            int batch = Volatile.Read(ref openBatch);
            if (batch != 0 && batch != done)
            {
                // Enter first and look again: the caller closes a batch first and then waits for those inside.
                Interlocked.Increment(ref inside);
                if (Volatile.Read(ref openBatch) == batch) Drain(member);
                Interlocked.Decrement(ref inside);
                (done, idleSince) = (batch, Stopwatch.GetTimestamp());
            }
            else if (Stopwatch.GetTimestamp() - idleSince < Patience)
            {
                Pause(spins);
            }
            else
            {
                // A batch that opens just before this line goes on without this helper, and the next one wakes it.
                Interlocked.Increment(ref asleep);
                wake.Wait();
                idleSince = Stopwatch.GetTimestamp();
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Drain(int member)
    {
        try
        {
            for (int turn = 0; turn < size; turn++)
            {
                int share = (((member + turn) % size) + 1) * Stride, end = shares[share + 1];
                while (Volatile.Read(ref shares[share]) < end && Interlocked.Increment(ref shares[share]) - 1 is int piece && piece < end)
                    work!.Do(piece, member);
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
