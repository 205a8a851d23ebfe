using System.CommandLine;
using Cfr.Benchmarks;
using Cfr.Engine;

try
{
    var root = new RootCommand(
        "Times Cfr. What is compared takes turns within one run, so that the ratios hold on a noisy machine.")
    {
        IterationBenchmark.Create(),
        OwnRuleBenchmark.Create(),
        SamplingBenchmark.Create(),
        LoadBenchmark.Create(),
        SolveBenchmark.Create(),
        SolutionBenchmark.Create(),
        PushOrFoldBenchmark.Create(),
        StudyBenchmark.Create(),
        StudyReportBenchmark.Create(),
        WorkerBenchmark.Create(),
        BudgetBenchmark.Create(),
        ClusterBenchmark.Create(),
        ClusterStudyBenchmark.Create(),
        DashboardBenchmark.Create(),
        ConvergenceBenchmark.Create(),
        SteadyBenchmark.Create(),
        SubsetBenchmark.Create(),
        PreflopSubsetBenchmark.Create(),
        Experiments.Create(),
        AllInTableWriter.Create(),
    };
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
