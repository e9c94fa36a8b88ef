package org.thalweg.cases.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** TELEMAC-3D on this machine: an environment, and the shell command that completes it. */
record TelemacInstallation(Map<String, String> environment, String activation) {
    /** Where a run leaves its 2D result, within the case's folder. */
    static final String SURFACE_FILE = "work/T3DHYD";

    static final String VARIABLE = "THALWEG_TELEMAC";
    static final String REMEDY = "Get it with `micromamba create -p PREFIX -c conda-forge opentelemac` and set "
            + VARIABLE + " to PREFIX, or load an installation's environment so that telemac3d.py is on the PATH.";

    private static final String LAUNCHER = "telemac3d.py";
    private static final String ACTIVATION = "etc/conda/activate.d/opentelemac_activate.sh";

    /** In the conda prefix that {@link #VARIABLE} names if it is set, and otherwise on the PATH. */
    static Optional<TelemacInstallation> find(Map<String, String> environment) {
        String path = environment.getOrDefault("PATH", "");
        String named = environment.getOrDefault(VARIABLE, "");
        if (named.isEmpty()) {
            boolean found = Arrays.stream(path.split(File.pathSeparator))
                    .anyMatch(folder -> new File(folder, LAUNCHER).canExecute());
            return found ? Optional.of(new TelemacInstallation(environment, "true")) : Optional.empty();
        }
        Path prefix = Path.of(named).toAbsolutePath();
        if (!Files.isReadable(prefix.resolve(ACTIVATION))) {
            return Optional.empty();
        }
        Map<String, String> activated = new HashMap<>(environment);
        activated.put("CONDA_PREFIX", prefix.toString());
        activated.put("PATH", prefix.resolve("bin") + File.pathSeparator + path);
        return Optional.of(new TelemacInstallation(activated, ". \"$CONDA_PREFIX/" + ACTIVATION + "\""));
    }

    /**
     * Runs the case in a folder, and hands over the lines of its listing as they are printed. The launcher only prepares
     * the run: it would start even one process through mpirun, which listens on every network interface.
     */
    void run(Path folder, Consumer<String> reader) throws IOException, InterruptedException {
        String prepare = LAUNCHER + " " + TelemacCase.STEERING_FILE + " -w work";
        String script = String.join(
                " && ",
                activation,
                prepare + " --split",
                prepare + " --compileonly",
                "cd work",
                "exec ./out_telemac3d");
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
        Map<String, String> variables = builder.environment();
        variables.clear();
        variables.putAll(environment);
        variables.put("PWD", folder.toString());
        variables.put("OMP_NUM_THREADS", "1");
        // A line that waited in a buffer would be timed late.
        variables.put("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
        // One process talks only to itself, so Open MPI needs no network.
        variables.put("OMPI_MCA_pml", "ob1");
        variables.put("OMPI_MCA_btl", "self");
        if ("root".equals(System.getProperty("user.name"))) {
            // The consent that Open MPI asks of root.
            variables.put("OMPI_ALLOW_RUN_AS_ROOT", "1");
            variables.put("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
        }
        ChildProcess.run("TELEMAC", builder, reader);
    }
}
