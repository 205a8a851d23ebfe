using System.Runtime.ExceptionServices;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games.Studies;

/// <summary>Asks every solved flop of a study for its report of one line, and merges the answers.</summary>
internal sealed class StudyAggregator(StudyFolder folder, string line, AggregateBy by, SolverOptions options)
{
    public StudyAggregate Run(CancellationToken cancellation)
    {
        // The study's own tree has no flop on its board, so its lines may deal any card.
        ulong dealt = folder.Study.Game.RequirePoker().FindLine(line).End.DealtCards;
        StoredFlop[] possible = FlopsWithout(dealt);
        Aggregator.RequireRows(possible[0].BuildGame().RequirePoker().FindLine(line), by);

        StoredFlop[] solved = Array.FindAll(possible, flop => Path.Exists(flop.Files.Solution));
        if (solved.Length == 0)
        {
            string flops = possible.Length == folder.Stored.Count ? "of this study" : "that allows this line";
            throw new InputException(
                folder.Path, $"no flop {flops} is solved yet", "Wait for the first, or solve the study further");
        }

        AggregateReport[] reports = ReadAll(solved, cancellation);
        var merged = AggregateReport.OfFlops([.. solved.Select((flop, index) => (flop.Flop, reports[index]))]);
        int missing = possible.Length - solved.Length;
        return new StudyAggregate(merged, solved.Length, missing, blocked: folder.Stored.Count - possible.Length);
    }

    private StoredFlop[] FlopsWithout(ulong dealt)
    {
        StoredFlop[] possible = [.. folder.Stored.Where(flop => (flop.Flop.Cards & dealt) == 0)];
        if (possible.Length > 0) return possible;
        throw new InputException(
            $"line {Printable.Quote(line)}", "every flop of the study holds a card of this line", "Name other cards");
    }

    /// <summary>The first flop that fails is the one reported, whatever the order of the threads.</summary>
    private AggregateReport[] ReadAll(StoredFlop[] flops, CancellationToken cancellation)
    {
        int threads = Solver.CheckedThreads(options.Threads);
        SolverOptions ofFlop = options with { Threads = Math.Max(1, threads / flops.Length) };
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };

        var reports = new AggregateReport[flops.Length];
        var errors = new ExceptionDispatchInfo?[flops.Length];
        Parallel.For(0, flops.Length, parallel, (index, loop) =>
        {
            try
            {
                using Solution solution = folder.OpenSolution(flops[index].Flop, ofFlop);
                reports[index] = solution.Aggregate(line, by);
            }
            catch (Exception error)
            {
                errors[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(errors, error => error is not null)?.Throw();
        return reports;
    }
}
