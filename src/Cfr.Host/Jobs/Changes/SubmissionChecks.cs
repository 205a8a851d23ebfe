using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>Refuses a submission whose settings do not suit its file, before any job is made or changed.</summary>
internal sealed class SubmissionChecks(WorkerOptions options, StateFolder state)
{
    /// <summary>A solution file takes no settings, and a warm start no shards.</summary>
    public static void RequireSuitable(string name, Upload upload, SolveSettings settings, bool hasStart)
    {
        if (upload.IsSolution && (settings.Given.Count > 0 || hasStart))
        {
            throw new InputException(
                name,
                "a solution file is finished, and takes no solve options",
                "Leave them out. To go on from it, submit its game with start= and this job's name");
        }
        if (hasStart && settings.Shards > 1)
        {
            throw new InputException(
                "shards",
                "a warm start is made on one node",
                "Leave out shards, and submit the game again with them once it has started");
        }
    }

    /// <summary>
    /// Refuses a game that cannot be solved with the settings, or that no budget on this machine could hold. One that
    /// only exceeds the present budget is accepted, and its job then says what it needs.
    /// </summary>
    public void RequireSolvable(Game game, SolveSettings settings)
    {
        SolvePlan plan = PlanFor(game, settings);
        if (options.Cluster is null) plan.RequireFit();
        else RequireFitOnSomeNode(game, plan, settings);
    }

    /// <summary>Like <see cref="RequireSolvable"/>, but a single worker's budget must suffice too.</summary>
    public SolvePlan RequireSolvableInBudget(Game game, SolveSettings settings)
    {
        SolvePlan plan = PlanFor(game, settings);
        if (options.Cluster is null) MemoryBudget.RequireFit(game, plan, settings.Shards, options.Memory);
        else RequireFitOnSomeNode(game, plan, settings);
        return plan;
    }

    /// <summary>Refuses options that contradict the job's newest checkpoint.</summary>
    public void RequireResumable(string name, Game game, SolverOptions wanted)
    {
        string newest = state.Folders.Of(name).NewestCheckpoint(game.Fingerprint);
        if (!File.Exists(newest)) return;
        try
        {
            CheckpointInfo.Read(game, newest, wanted);
        }
        catch (InputException error) when (!error.IsDamagedCheckpoint)
        {
            throw RequestException.Conflict(
                $"{name}: the worker has solved this game with another algorithm, seed or precision. "
                + "Submit it under another name.");
        }
        catch (InputException)
        {
            // The job itself reports the damage, and falls back to its previous checkpoint.
        }
    }

    /// <summary>A game that is too large for this node may fit on another, so no budget is held against it.</summary>
    private static void RequireFitOnSomeNode(Game game, SolvePlan plan, SolveSettings settings) =>
        MemoryBudget.RequireFit(game, plan, settings.Shards, budget: long.MaxValue);

    private SolvePlan PlanFor(Game game, SolveSettings settings)
    {
        if (settings.Shards > 1) RequireSplittable(game);
        SolverOptions solverOptions = settings.Over(options.Defaults).Options;
        if (game.AsStudy() is { } study) StudySolver.Check(study, new StudySettings { Options = solverOptions });
        var plan = new SolvePlan(game, solverOptions with { MemoryLimit = MemoryBudget.GrowthLimit(options.Memory) });

        // This refuses a target that cannot be measured.
        plan.Resolve(settings.Stop);
        return plan;
    }

    private void RequireSplittable(Game game)
    {
        if (game.AsStudy() is not null)
        {
            throw new InputException(
                "shards", "a study is not split into shards", "Leave them out: its flops spread over all nodes");
        }
        if (options.Cluster is null)
        {
            throw new InputException(
                "shards",
                "this worker is not part of a cluster",
                "Leave out shards, or start the nodes with --cluster");
        }
    }
}
