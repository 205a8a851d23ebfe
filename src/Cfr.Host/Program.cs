using Cfr.Host.Cli;

WarmUp.StartFor(args);
using IDisposable? sizeLimit = Interrupt.SurviveFileSizeLimit();
Console.SetError(new BestEffortWriter(Console.Error));
return await CommandLine.RunAsync(args, new Terminal(Console.Out, Console.Error, Console.OpenStandardOutput));
