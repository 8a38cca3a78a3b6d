package org.balkline.gates;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. It reads every module's compiled classes, so it runs after a full build. */
@Tag("structure")
class StructureTest {
    private static final String API = "org.balkline";
    /** The internal packages of core. Each may use only those before it. */
    private static final List<String> ORDER = List.of(
            "kernel",
            "runtime",
            "optimizer",
            "day",
            "propagation",
            "chain",
            "guide",
            "engine",
            "counts",
            "columns",
            "frequencies",
            "saddle",
            "paths",
            "levels",
            "inference",
            "analysis",
            "waits",
            "history.transfer",
            "history.likelihood",
            "history",
            "visits",
            "timestamps");
    /** The API's types that describe a question, and the plain records of a fit. The rest is the solver and its results. */
    private static final Set<String> MODEL = Set.of(
            "Backend",
            "BalkingQueue",
            "Complex",
            "Counted",
            "Engine",
            "HistoryFit",
            "InvalidInputException",
            "JoinRule",
            "Learnt",
            "Observation",
            "Period",
            "PhaseType",
            "ServiceLog",
            "ServiceMechanism",
            "SolveException",
            "Warning");

    private static final JavaClasses CORE = classesOf("core");
    private static final JavaClasses ALL = classesOf("core", "simd", "native", "scenario", "plan", "cli", "bench");

    private static JavaClasses classesOf(String... modules) {
        List<Path> folders = Stream.of(modules)
                .map(module -> Path.of("..", module, "target", "classes"))
                .toList();
        assertThat(folders).allSatisfy(folder -> assertThat(folder).isNotEmptyDirectory());
        return new ClassFileImporter()
                .withImportOption(location -> !location.contains("jmh_generated"))
                .importPaths(folders);
    }

    @Test
    void everyInternalPackageOfCoreHasItsPlaceInTheOrder() {
        assertThat(CORE.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.equals(API))
                        .distinct())
                .isNotEmpty()
                .allMatch(name -> place(name) >= 0);
    }

    @Test
    void eachUsesOnlyThoseBeforeIt() {
        assertThat(usesByInternals()
                        .filter(use -> place(target(use).getPackageName())
                                > place(use.getOriginClass().getPackageName()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void internalsKnowTheModelButNotTheSolverOrItsResults() {
        assertThat(usesByInternals()
                        .filter(use -> target(use).getPackageName().equals(API))
                        .filter(use -> !MODEL.contains(outermost(target(use)).getSimpleName()))
                        .map(use -> use.getOriginClass().getName() + " uses "
                                + target(use).getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void theDenseReferenceUsesNothingInsideCore() {
        assertThat(ALL.stream()
                        .filter(type -> type.getPackageName().equals(API + ".dense"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(use -> target(use).getPackageName()))
                .contains(API)
                .noneMatch(name -> place(name) >= 0);
    }

    @Test
    void noPackagesOutsideCoreFormACycle() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .check(classesOf("simd", "native", "scenario", "plan", "cli", "bench"));
    }

    @Test
    void everyPackageExplainsItself() {
        assertThat(topLevel().map(JavaClass::getPackageName).distinct())
                .allMatch(name -> ALL.contain(name + ".package-info"), "has a package-info");
    }

    @Test
    void theKernelsKnowNothingOfTheBackEndsThatNameThem() {
        assertThat(usesByInternals()
                        .filter(use -> use.getOriginClass().getPackageName().equals(API + ".kernel"))
                        .map(use -> outermost(target(use)).getName()))
                .isNotEmpty()
                .doesNotContain(API + ".Backend");
    }

    @Test
    void noClassNameIsUsedTwice() {
        Map<String, List<String>> byName =
                topLevel().collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));

        assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
    }

    @Test
    void noClassNameShadowsTheJdk() throws IOException {
        Set<String> taken = publicNamesOfJavaBase();

        assertThat(taken).contains("Reader", "Future");
        assertThat(topLevel()
                        .filter(type -> taken.contains(type.getSimpleName()))
                        .map(JavaClass::getName))
                // This one is public API, which cannot be renamed.
                .containsExactly(API + ".Period");
    }

    private static Set<String> publicNamesOfJavaBase() throws IOException {
        try (ModuleReader base =
                ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
            return base.list()
                    .filter(file -> file.matches("java/[\\w/]+\\.class"))
                    .map(file -> file.replace(".class", "").replace('/', '.'))
                    .map(name -> Class.forName(Object.class.getModule(), name))
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .map(Class::getSimpleName)
                    .collect(toSet());
        }
    }

    private static Stream<JavaClass> topLevel() {
        return ALL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"));
    }

    private static Stream<Dependency> usesByInternals() {
        return CORE.stream()
                .filter(type -> !type.getPackageName().equals(API))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream());
    }

    private static JavaClass target(Dependency use) {
        return use.getTargetClass().getBaseComponentType();
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(StructureTest::outermost).orElse(type);
    }

    /** The place of a package in the order, or −1 if it has none. */
    private static int place(String packageName) {
        return ORDER.indexOf(packageName.replace(API + ".", ""));
    }
}
