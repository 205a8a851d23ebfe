using System.CommandLine;
using Cfr.Benchmarks;
using Cfr.Engine;

try
{
    var root = new RootCommand(
        "Times Cfr. What is compared takes turns within one run, so that the ratios hold on a noisy machine.")
    {
        IterationBenchmark.Create(), SolveBenchmark.Create(), SteadyBenchmark.Create(), LoadBenchmark.Create(),
        WorkerBenchmark.Create(), BudgetBenchmark.Create(), ClusterBenchmark.Create(), Experiments.Create(),
        SubsetBenchmark.Create(), StudyBenchmark.Create(), StudyReportBenchmark.Create(),
        ClusterStudyBenchmark.Create(), SolutionBenchmark.Create(), PushOrFoldBenchmark.Create(),
        PreflopSubsetBenchmark.Create(), AllInTableWriter.Create(), SamplingBenchmark.Create(),
        ConvergenceBenchmark.Create(), OwnRuleBenchmark.Create(), DashboardBenchmark.Create(),
    };
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
