name: Thalweg
language: python
package: thalweg
class: Thalweg
