using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public class JobLifeTests
{
    private static readonly JobStage[] Stages = Enum.GetValues<JobStage>();
    private static readonly JobEvent[] Events = Enum.GetValues<JobEvent>();

    [Fact]
    public void No_event_and_no_failed_save_ends_a_job() => Assert.All(Stages.Except([JobStage.Gone]), stage =>
    {
        Assert.DoesNotContain(JobStage.Gone, Events.Select(happening => stage.After(happening)));
        Assert.NotEqual(JobStage.Gone, stage.After(TurnOutcome.Unsaved));
    });

    [Fact]
    public void Only_a_takeover_lets_a_job_drop_its_tables() => Assert.All(Stages.Except([JobStage.Disowned]), stage =>
        Assert.All(
            Events.Except([JobEvent.TakenOver]),
            happening => Assert.NotEqual(JobStage.Disowned, stage.After(happening))));

    [Fact]
    public void A_failed_save_is_tried_again_without_anyone_asking() =>
        Assert.All(Stages.Where(JobLife.NeedsTurn), stage =>
        Assert.True(stage.After(TurnOutcome.Unsaved).After(JobEvent.RetryDue).NeedsTurn()));

    [Fact]
    public void A_change_of_the_file_is_read_whatever_other_changes_follow() => Assert.All(Stages, stage =>
    {
        JobStage next = stage.After(JobEvent.FileChanged).After(JobEvent.Steered).After(JobEvent.RetryDue);
        if (next == JobStage.Yielding) next = next.After(TurnOutcome.Unsaved);
        Assert.Equal(stage == JobStage.Disowned ? stage : JobStage.Unread, next);
    });

    [Fact]
    public void A_job_whose_file_has_left_is_listed_again_only_when_that_comes_back() => Assert.All(Events, happening =>
        Assert.Equal(happening == JobEvent.FileChanged, JobStage.Stranded.After(happening).IsListed()));
}
