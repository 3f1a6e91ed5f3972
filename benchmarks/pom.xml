<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.thalweg</groupId>
    <artifactId>thalweg-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>thalweg-benchmarks</artifactId>
  <description>JMH benchmarks and comparisons with other optimizers.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-standard</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-problems-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-method-multistart</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-method-randomlinkage</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-method-tunneling</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-method-grasp</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-method-adaptive</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <phase>package</phase>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
