return await Cfr.Host.Cli.CommandLine.RunAsync(args, new Cfr.Host.Cli.Terminal(Console.Out, Console.Error, Console.OpenStandardOutput));
