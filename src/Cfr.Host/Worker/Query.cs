using System.Diagnostics;
using Cfr.Engine;
using Cfr.Engine.Shards;
using Cfr.Engine.Strategies;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Worker;

internal enum QueryKind { Measure, Node, Infosets, Strategy }

/// <summary>Something that only a job's tables can tell. <c>Text</c> is a node's line, a search, or the scratch file for a strategy.</summary>
internal sealed record Query(QueryKind Kind, string Text = "", int Skip = 0, int Take = 0)
{
    /// <summary>Gives JSON. A strategy goes to disk instead and is sent from there, so that a slow client holds up no solve.</summary>
    public string Answer(Solver solver, StateFolder state, StopReason? stoppedBy) => Kind switch
    {
        QueryKind.Measure => Json.Text(ReportBody.Of(solver.Measure() with { StoppedBy = stoppedBy })),
        QueryKind.Node => Json.Text(NodeBody.Of(NodeReport.Of(solver, NodeReport.Find(solver.Game, Text)))),
        QueryKind.Infosets => Json.Text(InfosetPage.Of(solver, Text, Skip, Take)),
        QueryKind.Strategy => WriteStrategy(solver, state.Scratch(Text)),
        _ => throw new UnreachableException(),
    };

    private static string WriteStrategy(Solver solver, string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        file.SetLength(0);
        StrategyWriter.Write(solver.Game, solver.Form, file, csv: false);
        return "";
    }
}

/// <summary>A query, and the client that waits for it.</summary>
internal sealed class Question(Query query, CancellationToken abandoned)
{
    private readonly TaskCompletionSource<string> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<string> Answered => answer.Task.WaitAsync(abandoned);

    /// <summary>Whether it has its answer, or nobody waits for one any more.</summary>
    public bool IsOver => answer.Task.IsCompleted || abandoned.IsCancellationRequested;

    public void Answer(Solver solver, StateFolder state, StopReason? stoppedBy)
    {
        try
        {
            if (!IsOver) answer.SetResult(query.Answer(solver, state, stoppedBy));
        }
        catch (Exception error) when (error is not ShardLostException)
        {
            Refuse(error);
        }
    }

    public void Refuse(Exception reason) => answer.TrySetException(reason);
}
