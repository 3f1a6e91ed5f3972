<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.thalweg</groupId>
    <artifactId>thalweg-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>thalweg-lint-examples</artifactId>
  <description>Compiles the examples under the project's checks, which keeps their own poms short.</description>

  <dependencies>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-standard</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>../../examples</sourceDirectory>
    <testSourceDirectory>../../examples/plugin/src/test/java</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>**/module-info.java</exclude>
            <exclude>**/src/test/**</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
