package org.thalweg.generator;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The names that one call of a method can see. A processor runs before javac resolves them, so this does. */
final class Scope {
    final Map<String, Operand> locals = new HashMap<>();
    final CompilationUnitTree file;

    /** {@code this}, or in a static method the class. */
    final Operand self;

    final TypeElement type;
    private final Elements elements;

    Scope(Elements elements, CompilationUnitTree file, TypeElement type, Operand self) {
        this.elements = elements;
        this.file = file;
        this.type = type;
        this.self = self;
    }

    static TypeElement classOf(Element member) {
        return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
    }

    /** The members of a class that have a name. */
    List<? extends Element> members(TypeElement owner, String name) {
        return elements.getAllMembers(owner).stream()
                .filter(member -> member.getSimpleName().contentEquals(name))
                .toList();
    }

    /** Where a member without a qualifier may be: in this class, then in those that it is imported from. */
    List<Operand> holders(String name) {
        List<Operand> holders = new ArrayList<>(List.of(self));
        for (MemberSelectTree imported : imports(name, true)) {
            holders.add(new Operand.ClassName(
                    elements.getTypeElement(imported.getExpression().toString())));
        }
        return holders;
    }

    /** The class that a simple name stands for. */
    @Nullable
    TypeElement className(String name) {
        for (MemberSelectTree imported : imports(name, false)) {
            return elements.getTypeElement(imported.toString());
        }
        TypeElement sibling = elements.getTypeElement(file.getPackageName() + "." + name);
        return sibling != null ? sibling : elements.getTypeElement("java.lang." + name);
    }

    private List<MemberSelectTree> imports(String name, boolean statics) {
        return file.getImports().stream()
                .filter(line -> line.isStatic() == statics)
                .map(ImportTree::getQualifiedIdentifier)
                .map(MemberSelectTree.class::cast)
                .filter(imported -> imported.getIdentifier().contentEquals(name))
                .toList();
    }
}
