using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public sealed class StudyFolderTests : StudyRunTestBase
{
    [Fact]
    public void The_folder_stands_alone_and_its_figures_are_means_by_flop_weight()
    {
        Study study = TinyStudy.Parse();
        Solve(StudyFolder.Create(Root, study));
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Root));
        Directory.Move(Root, Scratch["moved"]);

        StudyProgress progress = StudyFolder.Open(Scratch["moved"]).Progress();
        Report first = SolvedAlone(study, 0, iterations: 4);
        Report second = SolvedAlone(study, 1, iterations: 4);
        Assert.NotEqual(first.Exploitability, second.Exploitability, 1e-3);
        Assert.Equal(((3 * first.Exploitability) + second.Exploitability) / 4, progress.Report.Exploitability, 1e-12);
        Assert.Equal(((3 * first.Values[0]) + second.Values[0]) / 4, progress.Report.Values[0], 1e-12);
        Assert.Equal(Math.Max(first.Exploitability, second.Exploitability), progress.Worst.Exploitability);
        Assert.Equal((8L, StopReason.Iterations), (progress.Iterations, progress.Report.StoppedBy));
    }

    [Fact]
    public void Another_list_of_flops_reuses_what_is_done()
    {
        Solve(Create());
        byte[] done = File.ReadAllBytes(PathOf("Ks7d2c.solution"));

        StudyFolder other = Create("Qd6s3s, 2c Ks 7d:5");
        Assert.Equal([FlopState.Waiting, FlopState.Done], States(other.Progress()));
        Assert.Equal(2, Solve(other).Done);
        Assert.Equal(done, File.ReadAllBytes(PathOf("Ks7d2c.solution")));
        Assert.True(File.Exists(PathOf("9h8h4c.solution")));
        Assert.Equal([1, 5], StudyFolder.Open(Root).Study.Flops.Select(flop => flop.Weight));
    }

    [Fact]
    public void A_folder_of_another_tree_is_refused_and_left_as_it_is()
    {
        Create();
        string manifest = File.ReadAllText(PathOf("study.toml"));
        string refusal = Solves.Refusal(() => StudyFolder.Create(Root, TinyStudy.Parse(pot: 120)));
        Assert.Contains("holds a study with other ranges, sizes, locks or payoffs than tiny.toml", refusal);
        Assert.Equal(manifest, File.ReadAllText(PathOf("study.toml")));
    }

    [Theory]
    [InlineData("notes.txt")]
    [InlineData("study.toml")]
    public void A_folder_of_the_users_own_files_is_refused_and_left_as_it_is(string name)
    {
        Directory.CreateDirectory(Root);
        File.WriteAllText(PathOf(name), TinyStudy.Text());
        Assert.Contains($"this is not a study's folder, and it holds '{name}'", Solves.Refusal(() => Create()));
        Assert.Contains("this is not a study's folder", Solves.Refusal(() => StudyFolder.Open(Root)));
        Assert.Equal([name], TinyStudy.Entries(Root));
        Assert.Equal(TinyStudy.Text(), File.ReadAllText(PathOf(name)));
    }

    [Theory]
    [InlineData("format 1", "format 2", "has format 2, and this Cfr reads up to 1")]
    [InlineData("pot = 100", "pot = 120", "this file has been changed")]
    public void A_manifest_that_does_not_describe_the_files_is_refused(string before, string after, string expected)
    {
        Create();
        File.WriteAllText(PathOf("study.toml"), File.ReadAllText(PathOf("study.toml")).Replace(before, after));
        Assert.Contains(expected, Solves.Refusal(() => StudyFolder.Open(Root)));
    }

    [Fact]
    public void A_folder_of_format_1_opens()
    {
        var folder = StudyFolder.Open(Samples.Fixture("v1-study"));
        Assert.Equal(TinyStudy.Parse().Game.Fingerprint, folder.Study.Game.Fingerprint);
        Assert.Equal([FlopState.Done, FlopState.Failed], States(folder.Progress()));
        Assert.Equal("Ks7d2c", Assert.Single(Aggregate(folder, "").Report.Rows).Name);
    }

    [Fact]
    public void The_total_counts_a_flop_by_its_weight_its_pairs_of_hands_and_its_reach()
    {
        // All six pairs of hands can meet on the first flop, and the king of the second leaves four.
        StudyFolder folder = Create("9h8h4c:3, Kc7d2c:2");
        Solve(folder);
        AggregateReport report = Aggregate(folder, "a50").Report;

        double[] counts = [3 * 6 * report.Rows[0].Reached, 2 * 4 * report.Rows[1].Reached];
        double Mean(Func<AggregateRow, double?> figure) =>
            report.Rows.Zip(counts, (row, count) => figure(row).Value * count).Sum() / counts.Sum();
        Assert.Equal(Mean(row => row.Values[1]), report.Total.Values[1].Value, 1e-9);
        Assert.Equal(Mean(row => row.Frequencies[0]), report.Total.Frequencies[0].Value, 1e-9);
        Assert.Equal(counts.Sum() / ((3 * 6) + (2 * 4)), report.Total.Reached, 1e-9);
    }

    [Fact]
    public void A_report_says_which_flops_it_leaves_out()
    {
        Assert.Contains("no flop of this study is solved yet", Solves.Refusal(() => Aggregate(Create(), "")));
        Solve(Create());
        StudyFolder folder = Create(TinyStudy.ThreeFlops);

        StudyAggregate turn = Aggregate(folder, "x x 7d");
        Assert.Equal((1, 1, 1), (turn.Included, turn.Missing, turn.Blocked));
        Assert.Equal("9h8h4c", Assert.Single(turn.Report.Rows).Name);
        Assert.Contains("column 3: 'b20' is not an action there", Solves.Refusal(() => Aggregate(folder, "x b20")));
        Assert.Contains("Qd6s3s is not solved yet", Solves.Refusal(() => folder.OpenSolution(folder.Study.Flops[2])));
    }

    [Fact]
    public void A_report_names_a_file_that_is_damaged_or_of_another_flop()
    {
        StudyFolder folder = Create();
        Solve(folder);
        string path = PathOf("9h8h4c.solution");
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^3]);
        Assert.StartsWith($"{path}: this solution file is damaged", Solves.Refusal(() => Aggregate(folder, "")));

        File.Copy(PathOf("Ks7d2c.solution"), path, overwrite: true);
        Assert.StartsWith($"{path}: this is the solution of another game", Solves.Refusal(() => Aggregate(folder, "")));
        Assert.Equal([FlopState.Done, FlopState.Failed], States(folder.Progress()));
    }

    private static StudyAggregate Aggregate(StudyFolder folder, string line) =>
        folder.Aggregate(line, AggregateBy.Flop, options: null, Cancellation);
}
