using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public class JobStateMachineTests
{
    private static readonly JobStage[] Stages = Enum.GetValues<JobStage>();
    private static readonly JobEvent[] Events = Enum.GetValues<JobEvent>();

    [Fact]
    public void No_event_and_no_failed_save_ends_a_job()
    {
        foreach (JobStage stage in Stages.Except([JobStage.Gone]))
        {
            Assert.DoesNotContain(JobStage.Gone, Events.Select(jobEvent => stage.After(jobEvent)));
            Assert.NotEqual(JobStage.Gone, stage.After(SliceOutcome.Unsaved));
        }
    }

    [Fact]
    public void Only_a_takeover_lets_a_job_drop_its_tables()
    {
        foreach (JobStage stage in Stages.Except([JobStage.TakenOver]))
        {
            foreach (JobEvent jobEvent in Events.Except([JobEvent.TakenOver]))
                Assert.NotEqual(JobStage.TakenOver, stage.After(jobEvent));
        }
    }

    [Fact]
    public void A_failed_save_is_tried_again_without_anyone_asking()
    {
        foreach (JobStage stage in Stages.Where(JobStateMachine.NeedsSlice))
        {
            JobStage afterRetry = stage.After(SliceOutcome.Unsaved).After(JobEvent.RetryDue);
            Assert.True(afterRetry.NeedsSlice(), $"{stage}");
        }
    }

    [Fact]
    public void A_change_of_the_file_is_read_whatever_other_changes_follow()
    {
        foreach (JobStage stage in Stages)
        {
            JobStage next = stage.After(JobEvent.FileChanged).After(JobEvent.RecordChanged).After(JobEvent.RetryDue);
            if (next == JobStage.Releasing) next = next.After(SliceOutcome.Unsaved);
            Assert.Equal(stage == JobStage.TakenOver ? stage : JobStage.Unread, next);
        }
    }

    [Fact]
    public void A_job_whose_file_has_left_is_listed_again_only_when_that_comes_back()
    {
        foreach (JobEvent jobEvent in Events)
            Assert.Equal(jobEvent == JobEvent.FileChanged, JobStage.RemovalBlocked.After(jobEvent).IsListed());
    }
}
